import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import { messageOf, UserError } from '#base/user-error.ts';
import { productPath } from '../../storage/folders.ts';
import { errorCode } from '../../storage/user-files.ts';
import { serveConnection, type Dispatch } from '../connection.ts';
import { loadPageFiles, pageHeaders } from '../page-files.ts';
import { admit } from './admission.ts';

export interface BrowserHost {
  /** Holds this run's token. */
  readonly url: string;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';
/** The largest file that the app reads, as base64. */
const MAX_MESSAGE_BYTES = 360e6;
const POLICY_VIOLATION = 1008;

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { ...pageHeaders(), 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

function serveSocket(socket: WebSocket, dispatch: Dispatch): void {
  const connection = serveConnection(dispatch, (text) => socket.send(text));
  socket.on('message', (data: Buffer) => {
    try {
      connection.receive(data.toString());
    } catch {
      socket.close(POLICY_VIOLATION, 'Malformed message');
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}

/** Serves the app to a browser on this machine. Port 0 takes any free one. */
export async function startBrowserHost(dispatch: Dispatch, port = 0): Promise<BrowserHost> {
  const files = await loadPageFiles(productPath('dist', 'renderer'));
  const token = randomBytes(16).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((request, response) => {
    const admission = admit(request, token);
    if ('refusal' in admission) return refuse(response, 403, admission.refusal);
    if (request.method !== 'GET' && request.method !== 'HEAD') return refuse(response, 405, 'Only GET is served.');
    const file = files.get(admission.file);
    if (!file) return refuse(response, 404, 'The app has no such file.');
    response.writeHead(200, { ...pageHeaders(`ws://${request.headers.host}`), 'Content-Type': file.type });
    response.end(admission.file === 'index.html' ? file.body.toString().replaceAll('="./', `="/${token}/`) : file.body);
  });

  server.on('upgrade', (request, stream, head) => {
    const admission = admit(request, token);
    if ('file' in admission && admission.file === 'api')
      return sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(socket, dispatch));
    stream.on('error', () => stream.destroy());
    stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = errorCode(error) === 'EADDRINUSE' ? 'another program is using it' : messageOf(error);
    throw new UserError('app.port', `Cannot serve on port ${port}: ${cause}. Choose another --port, or leave it out.`);
  }

  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
