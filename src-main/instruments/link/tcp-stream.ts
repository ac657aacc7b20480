import { once } from 'node:events';
import { connect } from 'node:net';
import type { ByteStream, StreamListener } from './byte-stream.ts';

const CONNECT_LIMIT_MS = 4000;

export async function openTcpStream(host: string, port: number, listener: StreamListener): Promise<ByteStream> {
  const socket = connect({ host, port, noDelay: true });
  try {
    await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_LIMIT_MS) });
  } catch (error) {
    socket.destroy();
    throw error;
  }
  socket.on('data', (bytes) => listener.onData(bytes));
  socket.on('close', () => listener.onLost()).on('error', () => listener.onLost());
  return {
    write: (bytes) => void socket.write(bytes),
    close: () => Promise.resolve(socket.destroySoon()),
  };
}
