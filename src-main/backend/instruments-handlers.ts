import type { instrumentsApi } from '../../shared/api/instruments-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function instrumentsHandlers(context: BackendContext): Handlers<typeof instrumentsApi> {
  void context;
  return {};
}
