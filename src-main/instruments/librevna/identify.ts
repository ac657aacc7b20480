import { MODELS } from '#measurement/instruments/models.ts';
import { UserError } from '#base/user-error.ts';
import type { Driver } from '../driver.ts';
import type { Link } from '../link/link.ts';
import type { Attempt } from '../retries.ts';
import { query, queryNumber, synchronise } from './scpi.ts';

/** Earlier versions also answer settings, which would put every later reply out of step. */
const OLDEST_GUI = '1.6.0';
const NOT_CONNECTED = 'Not connected';
const BANDWIDTHS_HZ = [50000, 30000, 10000, 3000, 1000, 300, 100, 30, 10];

export async function identifyLibreVna(link: Link, attempt: Attempt): Promise<Driver['identity']> {
  const [, , attached, guiVersion = ''] = (await synchronise(link, attempt)).split(',');
  if (guiVersion.replace(/^v/, '').localeCompare(OLDEST_GUI, 'en', { numeric: true }) < 0) {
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

  const limit = (name: string): Promise<number> => queryNumber(link, `:DEV:INF:LIM:${name}?`, attempt);
  const { name, limits } = MODELS.librevna;
  const [minHz, reachHz, maxPoints] = [await limit('MINF'), await limit('MAXF'), await limit('MAXP')];
  const [minIfHz, maxIfHz] = [await limit('MINIFBW'), await limit('MAXIFBW')];
  const [minDbm, maxDbm] = [Math.ceil(await limit('MINPOW')), Math.floor(await limit('MAXPOW'))];
  return {
    model: name,
    protocol: 'scpi',
    firmware: await query(link, ':DEV:INF:FWREV?', attempt),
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
}
