import { withOrigin, type Network } from '#rf/network.ts';
import type { Entry } from './entry.ts';
import { localTime } from './search-entries.ts';

/** A name that tells a sweep from the board's other sweeps. */
export const datedName = (label: string, time: string): string => `${label}, ${localTime(time)}`;

export function namedTrace({ label, record, measurement: { network } }: Entry): Network {
  return withOrigin(network, { design: record.design, label: datedName(label || network.origin.label, record.time) });
}
