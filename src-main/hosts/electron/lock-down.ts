import { app, session } from 'electron';
import { PAGE_URL } from './page-protocol.ts';

const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';

/** No page may leave the app, open a window, embed another page or use a device. Call it once the app is ready. */
export function lockDown(): void {
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) => grant(isAllowed(permission)));
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event) => {
      if (event.url !== PAGE_URL) event.preventDefault();
    });
  });
}
