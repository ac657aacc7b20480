import type { archiveApi } from '../../shared/api/archive-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function archiveHandlers(context: BackendContext): Handlers<typeof archiveApi> {
  void context;
  return {};
}
