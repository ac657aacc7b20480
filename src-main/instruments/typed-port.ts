import { realpath } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import { UserError } from '#base/user-error.ts';
import { portError } from './link/serial-stream.ts';

const BUILT_IN = /^(virtual(:[\w.-]+)?|librevna(:\d+)?)$/;
/** The second kind is an end of a com0com pair. */
const WINDOWS_PORT = /^(?:\\\\\.\\)?(COM\d+|CNC[AB]\d+)$/i;
/** Serial lines and pseudo-terminals, but not the consoles `tty` and `tty1`. */
const SERIAL_DEVICE = /^\/dev\/(tty[A-Za-z]\w*|(tty|cu)\.[^/]+|cua\w+|(rfcomm|tnt|pts\/)\d+)$/;

/**
 * The port that a page has named, if a page may open it: a serial device, also through links such as those of
 * `/dev/serial/by-id`, but never another kind of file, nor another machine.
 */
export async function typedPort(typed: string): Promise<string> {
  const port = typed.trim();
  if (port === '') throw new UserError('port.missing', 'No port is named. Type one, or choose one from the list.');
  if (BUILT_IN.test(port)) return port;
  const windowsName = WINDOWS_PORT.exec(port)?.[1];
  if (windowsName) return windowsName.toUpperCase();
  if (process.platform !== 'win32' && isAbsolute(port)) {
    const device = await realpath(port).catch((error: unknown) => Promise.reject(portError(port, error)));
    if (SERIAL_DEVICE.test(device)) return port;
  }
  const example = process.platform === 'win32' ? 'COM3' : '/dev/ttyACM0';
  throw new UserError(
    'port.missing',
    `"${port}" is not a serial port. Choose one from the list, or type one such as ${example}.`,
  );
}
