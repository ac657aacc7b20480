import type { designApi } from '../../shared/api/design-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function designHandlers(context: BackendContext): Handlers<typeof designApi> {
  void context;
  return {};
}
