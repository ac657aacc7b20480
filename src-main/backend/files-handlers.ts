import type { filesApi } from '../../shared/api/files-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function filesHandlers(context: BackendContext): Handlers<typeof filesApi> {
  void context;
  return {};
}
