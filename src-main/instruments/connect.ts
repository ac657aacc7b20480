import { LIBREVNA_PORT, LIBREVNA_TCP_PORT } from '#measurement/instruments/instrument.ts';
import { UserError } from '#base/user-error.ts';
import { Analyser } from './analyser.ts';
import { openBinaryDriver } from './binary/binary-driver.ts';
import { detectProtocol } from './detect-protocol.ts';
import { openLibreVnaDriver } from './librevna/librevna-driver.ts';
import type { OpenStream } from './link/byte-stream.ts';
import { Link } from './link/link.ts';
import { openSerialStream } from './link/serial-stream.ts';
import { openTcpStream } from './link/tcp-stream.ts';
import { Retries } from './retries.ts';
import { openTextDriver } from './text/text-driver.ts';
import { connectOutcome } from './transcript/outcomes.ts';
import type { Transcript } from './transcript/transcript.ts';

const OPEN_DRIVER = { text: openTextDriver, binary: openBinaryDriver, scpi: openLibreVnaDriver };

interface ConnectOptions {
  readonly signal?: AbortSignal;
  readonly virtual?: boolean;
  readonly transcript?: Transcript;
  /** Default: whichever serial protocol answers. */
  readonly protocol?: 'scpi';
}

/** Identifies whatever is at the other end of a byte stream. It changes nothing on the instrument. */
export function connectThrough(port: string, openStream: OpenStream, options: ConnectOptions = {}): Promise<Analyser> {
  const { signal, protocol, transcript } = options;
  const work = (): Promise<Analyser> => identify(port, openStream, options);
  return (
    transcript?.during({ call: 'connect', port, protocol }, work, ({ info }) => connectOutcome(info), signal) ?? work()
  );
}

async function identify(port: string, openStream: OpenStream, options: ConnectOptions): Promise<Analyser> {
  const { signal, virtual = false, protocol, transcript } = options;
  const link = await Link.open(port, openStream, transcript);
  try {
    const openDriver = OPEN_DRIVER[protocol ?? (await detectProtocol(link, signal))];
    return new Analyser(link, await openDriver(link, new Retries(port, signal)), virtual);
  } catch (error) {
    await link.close();
    throw error;
  }
}

function openLibreVna(name: string): OpenStream {
  const match = /^[a-z]+(?:(?::(.+))?:(\d{1,5}))?$/.exec(name);
  if (!match)
    throw new UserError('port.missing', `"${name}" is not clear. Write librevna, librevna:PORT or librevna:HOST:PORT.`);
  const [host, port] = [match[1] ?? '127.0.0.1', Number(match[2] ?? LIBREVNA_TCP_PORT)];
  return (listener) =>
    openTcpStream(host, port, listener).catch(() => {
      throw new UserError(
        'port.missing',
        `Nothing answers on port ${port} of ${host}. Start LibreVNA-GUI, and switch on its SCPI server in its preferences.`,
      );
    });
}

/** Connects to a serial port by its path, or to LibreVNA-GUI by `librevna[:HOST][:PORT]`. */
export function connectHardware(port: string, signal?: AbortSignal, transcript?: Transcript): Promise<Analyser> {
  return port.split(':')[0] === LIBREVNA_PORT
    ? connectThrough(port, openLibreVna(port), { signal, transcript, protocol: 'scpi' })
    : connectThrough(port, (listener) => openSerialStream(port, listener, signal), { signal, transcript });
}
