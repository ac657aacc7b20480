import type { fabricationApi } from '../../shared/api/fabrication-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function fabricationHandlers(context: BackendContext): Handlers<typeof fabricationApi> {
  void context;
  return {};
}
