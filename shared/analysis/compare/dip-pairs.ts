import { min, sort } from 'd3-array';
import { fromDb } from '#rf/decibel.ts';
import type { Dip } from './dips.ts';

/** A dip and its partner. One side is null where a dip has none. */
export interface DipPair {
  readonly measured: Dip | null;
  readonly simulated: Dip | null;
  readonly shiftHz: number | null;
}

/** How far apart partners may lie, as a share of frequency: half way to the next dip, within these bounds. */
const REACH = { least: 0.015, most: 0.12 };
/** Where both would do, a partner that follows the overall shift is preferred to one that has stayed put. */
const COST_OF_STAYING = 0.005;
const COST_OF_DEPTH = 0.02;

const reaches = (dips: readonly Dip[]): number[] =>
  dips.map(({ hz }, index) => {
    const nearest = min([dips[index - 1], dips[index + 1]], (other) => other && Math.abs(other.hz / hz - 1));
    return Math.max(REACH.least, Math.min(REACH.most, (nearest ?? Infinity) / 2));
  });

/**
 * Pairs dips in their order of frequency, as two sequences are aligned (Needleman and Wunsch, 1970). Each pair may
 * have its own shift: `hintHz` is only where a partner is looked for first.
 */
export function pairDips(measured: readonly Dip[], simulated: readonly Dip[], hintHz: number): DipPair[] {
  const [ourReach, theirReach] = [reaches(measured), reaches(simulated)];
  const gain = (i: number, j: number): number => {
    const [ours, theirs] = [measured[i], simulated[j]];
    const apart = (shiftHz: number): number => Math.abs(ours.hz - shiftHz - theirs.hz) / theirs.hz;
    const cost = Math.min(apart(hintHz), apart(0) + COST_OF_STAYING);
    if (cost >= Math.min(ourReach[i], theirReach[j])) return -Infinity;
    return 2 * REACH.most - cost - COST_OF_DEPTH * Math.abs(fromDb(ours.db) - fromDb(theirs.db));
  };
  const best = Array.from({ length: measured.length + 1 }, () => new Float64Array(simulated.length + 1));
  for (let i = measured.length - 1; i >= 0; i--)
    for (let j = simulated.length - 1; j >= 0; j--)
      best[i][j] = Math.max(best[i + 1][j], best[i][j + 1], gain(i, j) + best[i + 1][j + 1]);

  const pairs: DipPair[] = [];
  for (let [i, j] = [0, 0]; i < measured.length || j < simulated.length;) {
    if (i < measured.length && best[i][j] === best[i + 1][j])
      pairs.push({ measured: measured[i++], simulated: null, shiftHz: null });
    else if (best[i][j] === best[i][j + 1]) pairs.push({ measured: null, simulated: simulated[j++], shiftHz: null });
    else pairs.push({ shiftHz: measured[i].hz - simulated[j].hz, measured: measured[i++], simulated: simulated[j++] });
  }
  return sort(pairs, (pair) => pair.measured?.hz ?? (pair.simulated?.hz ?? 0) + hintHz);
}
