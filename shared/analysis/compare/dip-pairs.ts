import { cross, sort } from 'd3-array';
import type { Dip } from './dips.ts';

/** A dip and its partner. One side is null where a dip has none. */
export interface DipPair {
  readonly measured: Dip | null;
  readonly simulated: Dip | null;
  readonly shiftHz: number | null;
}

/** Once the overall shift is taken out, partners lie within this share of their frequency. */
const REACH = 0.015;

/** Pairs the nearest dips first, and lists them all by rising frequency. */
export function pairDips(measured: readonly Dip[], simulated: readonly Dip[], shiftHz: number): DipPair[] {
  const apartHz = ([ours, theirs]: [Dip, Dip]): number => Math.abs(ours.hz - shiftHz - theirs.hz);
  const near = cross(measured, simulated).filter((pair) => apartHz(pair) < REACH * pair[1].hz);
  const [freeMeasured, freeSimulated] = [new Set(measured), new Set(simulated)];
  const pairs: DipPair[] = [];
  for (const [ours, theirs] of sort(near, apartHz)) {
    if (!freeMeasured.has(ours) || !freeSimulated.has(theirs)) continue;
    freeMeasured.delete(ours);
    freeSimulated.delete(theirs);
    pairs.push({ measured: ours, simulated: theirs, shiftHz: ours.hz - theirs.hz });
  }
  for (const dip of freeMeasured) pairs.push({ measured: dip, simulated: null, shiftHz: null });
  for (const dip of freeSimulated) pairs.push({ measured: null, simulated: dip, shiftHz: null });
  return sort(pairs, (pair) => pair.measured?.hz ?? (pair.simulated?.hz ?? 0) + shiftHz);
}
