import type { desktopApi } from '../../shared/api/desktop-api.ts';
import type { Handlers } from '../../shared/api/endpoint.ts';
import type { BackendContext } from './context.ts';

export function desktopHandlers(context: BackendContext): Handlers<typeof desktopApi> {
  void context;
  return {};
}
