import { stat } from 'node:fs/promises';
import { setTimeout as delay } from 'node:timers/promises';
import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { messageOf, UserError } from '#base/user-error.ts';
import type { ByteStream, StreamListener } from './byte-stream.ts';

/** ModemManager holds a new port for a few seconds while it looks for a modem. */
const BUSY_PATIENCE_MS = 5000;
const BUSY_POLL_MS = 200;
const CLOSE_LIMIT_MS = 500;

/** A failure to open a port, as a cause and a remedy. The library gives only the system's words. */
export function portError(path: string, error: unknown): UserError {
  const cause = messageOf(error).replace(/^Error:? /, '');
  if (/no such (file|device)|not found|cannot find/i.test(cause)) {
    return new UserError(
      'port.missing',
      `There is no port ${path}. Plug the analyser in, switch it on, and run "filtenna devices" to see its port.`,
    );
  }
  if (/permission denied|not permitted/i.test(cause)) {
    return new UserError(
      'port.permission',
      `Permission to open ${path} was denied. On Linux run "sudo usermod -aG dialout $USER" (or add a udev rule), then log in again.`,
    );
  }
  if (/busy|cannot lock|temporarily unavailable|access (is )?denied/i.test(cause)) {
    return new UserError(
      'port.busy',
      `${path} is busy: another program has it open. Close that program; on Linux, ModemManager also holds a port just after it is plugged in.`,
    );
  }
  return new UserError(
    'port.open',
    `${path} cannot be opened as a serial port (${cause}). Check the name of the port.`,
  );
}

/** Opening an ordinary file would succeed, and the first probe would then write into it. */
async function refuseOrdinaryFile(path: string): Promise<void> {
  const isWindowsDevice = process.platform === 'win32' && /^(\\\\\.\\)?\w+$/.test(path);
  const found = isWindowsDevice ? undefined : await stat(path).catch(() => undefined);
  if (found && !found.isCharacterDevice())
    throw new UserError('port.open', `${path} is not a serial port. Run "filtenna devices" to see the ports.`);
}

export async function openSerialStream(
  path: string,
  listener: StreamListener,
  signal?: AbortSignal,
): Promise<ByteStream> {
  await refuseOrdinaryFile(path);
  // Loaded on first use, so that everything else works where its native part does not.
  const { SerialPort } = await import('serialport');
  const port = new SerialPort({ path, baudRate: 115200, autoOpen: false });
  for (const giveUp = performance.now() + BUSY_PATIENCE_MS; ; await delay(BUSY_POLL_MS)) {
    throwIfCancelled(signal);
    const failure = await new Promise<Error | null>((resolve) => port.open(resolve));
    if (!failure) break;
    const error = portError(path, failure);
    if (error.code !== 'port.busy' || performance.now() > giveUp) throw error;
  }
  port.on('data', (bytes: Buffer) => listener.onData(bytes));
  port.on('close', () => listener.onLost()).on('error', () => listener.onLost());

  // After a disconnect the library may never call back.
  const briefly = (work: Promise<unknown>): Promise<unknown> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, CLOSE_LIMIT_MS);
      void work.then(resolve).finally(() => clearTimeout(timer));
    });
  let written: Promise<unknown> = Promise.resolve();
  return {
    write(bytes) {
      written = new Promise((resolve) => port.write(bytes, resolve));
    },
    async close() {
      if (port.isOpen) await briefly(written);
      if (port.isOpen) await briefly(new Promise((resolve) => port.close(resolve)));
    },
  };
}
