import { MODELS } from '#measurement/instruments/models.ts';
import { UserError } from '#base/user-error.ts';
import type { Driver } from '../driver.ts';
import type { Link } from '../link/link.ts';
import { pause } from '../link/pause.ts';
import type { Attempt } from '../retries.ts';
import { query, queryNumber, synchronise } from './scpi.ts';

/** Earlier versions also answer settings, which would put every later reply out of step. */
const OLDEST_GUI = '1.6.0';
const NOT_DESCRIBED = 'missing';
const DESCRIBED_POLL_MS = 50;
const NOT_CONNECTED = 'Not connected';
const BANDWIDTHS_HZ = [50000, 30000, 10000, 3000, 1000, 300, 100, 30, 10];

export interface LibreVnaGui {
  readonly identity: Driver['identity'];
  /** From 1.6.1 it can set the sweep's type, and delete a trace. */
  readonly isFrom161: boolean;
}

/** Until the device has described itself, the GUI gives placeholders for its limits and has not loaded its calibration. */
async function firmwareOnceKnown(link: Link, attempt: Attempt): Promise<string> {
  do {
    const firmware = await query(link, ':DEV:INF:FWREV?', attempt);
    if (firmware !== NOT_DESCRIBED) return firmware;
    await pause(DESCRIBED_POLL_MS);
  } while (performance.now() + attempt.idleMs < attempt.deadline);
  throw new UserError(
    'instrument.absent',
    'The LibreVNA has not described itself to LibreVNA-GUI. Unplug it, plug it in again, and check that the GUI shows it.',
  );
}

export async function identifyLibreVna(link: Link, attempt: Attempt): Promise<LibreVnaGui> {
  const [, , attached, guiVersion = ''] = (await synchronise(link, attempt)).split(',');
  const isFrom = (wanted: string): boolean =>
    guiVersion.replace(/^v/, '').localeCompare(wanted, 'en', { numeric: true }) >= 0;
  if (!isFrom(OLDEST_GUI)) {
    throw new UserError(
      'instrument.firmware',
      `LibreVNA-GUI ${guiVersion} is too old to be driven safely. Update it to ${OLDEST_GUI} or later.`,
    );
  }
  if (attached === NOT_CONNECTED) link.send(':DEV:CONN\n');
  const serial = await query(link, ':DEV:CONN?', attempt);
  if (serial === NOT_CONNECTED)
    throw new UserError(
      'instrument.absent',
      'LibreVNA-GUI is running but finds no LibreVNA. Plug it in and try again.',
    );

  const firmware = await firmwareOnceKnown(link, attempt);
  const limit = (name: string): Promise<number> => queryNumber(link, `:DEV:INF:LIM:${name}?`, attempt);
  const { name, limits } = MODELS.librevna;
  const [minHz, reachHz, maxPoints] = [await limit('MINF'), await limit('MAXF'), await limit('MAXP')];
  const [minIfHz, maxIfHz] = [await limit('MINIFBW'), await limit('MAXIFBW')];
  const [minDbm, maxDbm] = [Math.ceil(await limit('MINPOW')), Math.floor(await limit('MAXPOW'))];
  const identity: Driver['identity'] = {
    model: name,
    protocol: 'scpi',
    firmware,
    serial,
    limits: {
      minHz: Math.max(minHz, limits.minHz),
      maxHz: Math.min(reachHz, limits.maxHz),
      reachHz,
      minPoints: limits.minPoints,
      maxPoints,
      ifBandwidthsHz: BANDWIDTHS_HZ.filter((hz) => hz >= minIfHz && hz <= maxIfHz),
      powerLevels: Array.from({ length: maxDbm - minDbm + 1 }, (_, below) => ({
        value: maxDbm - below,
        label: `${maxDbm - below} dBm`,
      })),
    },
  };
  return { identity, isFrom161: isFrom('1.6.1') };
}
