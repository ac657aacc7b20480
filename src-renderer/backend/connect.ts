import type { Call } from '#api/contract.ts';
import type { ShellBridge } from '#api/shell-api.ts';
import { UserError } from '#base/user-error.ts';
import { createClient, type Client } from './client.ts';

const bridge = (globalThis as { filtennaShell?: ShellBridge }).filtennaShell;
const lossListeners = new Set<(error: UserError) => void>();
let client: Client | undefined;

/** True in Electron, which has native menus and dialogs. */
export const isDesktop = bridge !== undefined;

function overBridge(shell: ShellBridge): Client {
  const bridged = createClient((text) => shell.send(text));
  shell.listen(bridged.receive);
  return bridged;
}

function overSocket(): Client {
  const socket = new WebSocket(`ws://${location.host}/${new URLSearchParams(location.search).get('token')}/api`);
  const unsent: string[] = [];
  const remote = createClient((text) =>
    socket.readyState === socket.CONNECTING ? unsent.push(text) : socket.send(text),
  );
  socket.onopen = () => unsent.splice(0).forEach((text) => socket.send(text));
  socket.onmessage = ({ data }: MessageEvent<string>) => remote.receive(data);
  socket.onclose = () => {
    const error = new UserError(
      'backend.lost',
      'This page has lost its connection to Filtenna Bench. Export any trace that you need, then reload the page; if that fails, run "filtenna app" again.',
    );
    remote.lose(error);
    for (const listener of lossListeners) listener(error);
  };
  return remote;
}

export const connection = (): Client => (client ??= bridge ? overBridge(bridge) : overSocket());

/** Asks the backend. It rejects with a UserError; after an abort, with the one that `isCancellation` knows. */
export const call = ((method: string, input: unknown, control?: object) =>
  connection().call(method, input, control)) as Call;

/** Returns a function that stops listening. */
export function onBackendLost(listener: (error: UserError) => void): () => void {
  lossListeners.add(listener);
  return () => lossListeners.delete(listener);
}
