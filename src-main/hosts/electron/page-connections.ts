import { ipcMain } from 'electron';
import { serveConnection, type Dispatch } from '../connection.ts';
import { CONNECT_CHANNEL } from './channel.ts';
import { PAGE_ORIGIN } from './page-protocol.ts';

/** Connects the app's own page and no other frame. Its port closes when the page reloads, crashes or closes. */
export function acceptPages(dispatch: Dispatch): void {
  ipcMain.on(CONNECT_CHANNEL, ({ senderFrame, ports: [port] }) => {
    if (!port) return;
    if (senderFrame?.origin !== PAGE_ORIGIN || senderFrame.parent !== null) return port.close();
    const connection = serveConnection(dispatch, (text) => port.postMessage(text));
    port.on('message', ({ data }) => {
      try {
        connection.receive(data as string);
      } catch {
        connection.close();
        port.close();
      }
    });
    port.on('close', () => connection.close());
    port.start();
  });
}
