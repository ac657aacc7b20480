import { counted } from '#base/message-words.ts';
import type { Network } from '#rf/network.ts';
import { firstNotFinite } from './check-finite.ts';
import { parameterNames } from './parameter-names.ts';
import { pickPoints } from './rising-frequencies.ts';
import { refusal, type Reading } from './reading.ts';
import type { UserError } from '#base/user-error.ts';

const ALWAYS_FORGIVEN = 2;
const FORGIVEN_SHARE = 0.2;
const LINES_NAMED = 3;

/** Whether so many rows are bad that what is left cannot be trusted to be the sweep. */
export const isTooDamaged = (bad: number, all: number): boolean =>
  2 * bad >= all || bad > Math.max(ALWAYS_FORGIVEN, FORGIVEN_SHARE * all);

/** What is wrong with a row, and where it is. */
export interface Fault {
  readonly cause: string;
  readonly line?: number;
}

export function tooDamaged({ cause, line }: Fault, bad: number, all: number, reading: Reading): UserError {
  const extent = bad > 1 ? `, and ${bad} of the ${all} rows are unusable` : '';
  return refusal(reading, 'not-a-number', `${cause}${extent}. Correct the file, or export it again.`, line);
}

export function warnLeftOut(rows: readonly number[], faultAt: (row: number) => Fault, { warnings }: Reading): void {
  if (rows.length === 0) return;
  const named = rows.slice(0, LINES_NAMED).map(faultAt);
  const causes = named.map(({ cause, line }) => (line === undefined ? cause : `on line ${line}, ${cause}`));
  warnings.add(
    `Left out ${counted(rows.length, 'row')}: ${causes.join('; ')}${rows.length > named.length ? '; …' : ''}.`,
  );
}

/**
 * A parameter with no numbers, as from a port that the solver did not drive, was not measured.
 * A point at which another has none is left out.
 */
export function withoutBadPoints(network: Network, faultAt: (point: number) => Fault, reading: Reading): Network {
  const { hz, ports } = network;
  if ([{ re: hz, im: hz }, ...network.s].every((values) => !values || firstNotFinite(values) < 0)) return network;
  const points = [...hz.keys()];
  const bad = network.s.map((values) =>
    values ? points.filter((point) => !Number.isFinite(values.re[point] + values.im[point])) : [],
  );
  // S11 is given up only if it is wholly absent.
  const lost = bad.map(({ length }, index) => (index === 0 ? length === hz.length : isTooDamaged(length, hz.length)));
  const s = network.s.map((values, index) => (lost[index] ? null : values));
  const leftOut = new Set(bad.flatMap((own, index) => (lost[index] && s.some(Boolean) ? [] : own)));
  const rows = points.filter((point) => leftOut.has(point) || !Number.isFinite(hz[point]));
  if (isTooDamaged(rows.length, hz.length)) throw tooDamaged(faultAt(rows[0]), rows.length, hz.length, reading);

  const absent = parameterNames(ports).filter((_, index) => lost[index]);
  if (absent.length > 0) {
    const [have, count] = absent.length > 1 ? ['have', 'count'] : ['has', 'counts'];
    const names = `${absent.slice(0, 8).join(', ')}${absent.length > 8 ? ' and others' : ''}`;
    reading.warnings.add(`${names} ${have} nan or text in place of numbers, and ${count} as not measured.`);
  }
  warnLeftOut(rows, faultAt, reading);
  const kept = points.filter((point) => !leftOut.has(point) && Number.isFinite(hz[point]));
  return pickPoints({ ...network, s }, kept);
}
