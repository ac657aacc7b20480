import type { optimiserApi } from '../../shared/api/optimiser-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function optimiserHandlers(context: BackendContext): Handlers<typeof optimiserApi> {
  void context;
  return {};
}
