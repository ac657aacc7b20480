import { readdir, readFile, realpath } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { PortInfo } from '#measurement/instruments/instrument.ts';

/** The first is ST's generic id, which a tinySA and many unrelated boards share. */
const ANALYSER_IDS: Readonly<Record<string, string>> = {
  '0483:5740': 'NanoVNA',
  '04b4:0008': 'NanoVNA V2 or LiteVNA',
};

export interface SystemPort {
  readonly path: string;
  readonly vendorId?: string;
  readonly productId?: string;
  readonly serialNumber?: string;
  readonly pnpId?: string;
}

export function describePort({ path, vendorId, productId, serialNumber, pnpId }: SystemPort): PortInfo {
  // Windows may give the ids only inside its own.
  const ids = vendorId && productId ? [vendorId, productId] : /VID_(\w{4})&PID_(\w{4})/i.exec(pnpId ?? '')?.slice(1);
  const usbId = ids?.join(':').toLowerCase();
  const family = ANALYSER_IDS[usbId ?? ''];
  return {
    port: path,
    label: family ? `${family} on ${path}` : path,
    kind: family ? 'analyser' : 'other',
    usbId,
    serial: serialNumber,
  };
}

/** Linux's USB serial ports. The library would run udevadm for this, which is slow to poll and is not always there. */
export async function listSysfsPorts(ttyFolder = '/sys/class/tty'): Promise<SystemPort[]> {
  const names = (await readdir(ttyFolder)).filter((name) => /^tty(ACM|USB)\d+$/.test(name));
  return Promise.all(
    names.map(async (name) => {
      const usbInterface = await realpath(join(ttyFolder, name, 'device')).catch(() => undefined);
      const read = async (file: string): Promise<string | undefined> =>
        usbInterface && (await readFile(join(dirname(usbInterface), file), 'utf8').catch(() => undefined))?.trim();
      const [vendorId, productId, serialNumber] = await Promise.all(['idVendor', 'idProduct', 'serial'].map(read));
      return { path: `/dev/${name}`, vendorId, productId, serialNumber };
    }),
  );
}

/** The machine's serial ports, analysers first. It opens none of them, and a system that cannot list them has none. */
export async function listSerialPorts(): Promise<PortInfo[]> {
  const listing: Promise<SystemPort[]> =
    process.platform === 'linux' ? listSysfsPorts() : import('serialport').then(({ SerialPort }) => SerialPort.list());
  const ports = (await listing.catch(() => [])).map(describePort);
  return ports.sort((a, b) => a.kind.localeCompare(b.kind) || a.port.localeCompare(b.port));
}
