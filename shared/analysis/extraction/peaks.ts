import { median, range } from 'd3-array';
import { Matrix, solve } from 'ml-matrix';
import type { Band } from '#rf/frequency.ts';

export interface Peak {
  readonly index: number;
  /** How far the curve must fall before it can rise to anything higher, or end. */
  readonly prominence: number;
}

/** Noise alone seldom stands this many standard deviations above its surroundings. */
const NOISE_SIGMAS = 10;

/** The standard deviation of white noise on a smooth curve, from its fourth differences. */
function noiseFromFourthDifferences(v: Float64Array): number {
  const differences = range(2, v.length - 2).map((i) =>
    Math.abs(v[i - 2] - 4 * v[i - 1] + 6 * v[i] - 4 * v[i + 1] + v[i + 2]),
  );
  return (median(differences) ?? 0) / (0.6745 * Math.sqrt(70));
}

/** For each point, the lowest value back to the nearest higher one. Ties count as higher only if `tiesStop`. */
function lowestSinceHigher(values: Float64Array, tiesStop: boolean): Float64Array {
  const lowest = values.slice();
  const standing: number[] = [];
  values.forEach((value, index) => {
    for (let top = standing.at(-1); top !== undefined; top = standing.at(-1)) {
      if (values[top] > value || (tiesStop && values[top] === value)) break;
      lowest[index] = Math.min(lowest[index], lowest[top]);
      standing.pop();
    }
    standing.push(index);
  });
  return lowest;
}

/** The peaks that stand out from the noise and by at least `leastProminence`, the most prominent first. */
export function findPeaks(values: Float64Array, leastProminence: number): Peak[] {
  const least = Math.max(leastProminence, NOISE_SIGMAS * noiseFromFourthDifferences(values));
  const left = lowestSinceHigher(values, true);
  const right = lowestSinceHigher(values.toReversed(), false).reverse();
  const peaks: Peak[] = [];
  values.forEach((value, index) => {
    const prominence = value - Math.max(left[index], right[index]);
    if (prominence > least) peaks.push({ index, prominence });
  });
  return peaks.sort((a, b) => b.prominence - a.prominence);
}

/** A peak's top between the samples. The inverse of a resonance's power is a parabola, which a neighbour skews. */
export function peakTop(hz: Float64Array, magnitude: Float64Array, peak: Peak): { hz: number; magnitude: number } {
  const { index, prominence } = peak;
  const isNearTop = (at: number): boolean => magnitude[at] > magnitude[index] - 0.1 * prominence;
  let [first, last] = [index - 1, index + 1];
  while (isNearTop(first - 1) && isNearTop(last + 1)) [first, last] = [first - 1, last + 1];
  const points = range(first, last + 1);
  const halfHz = (hz[last] - hz[first]) / 2;
  const powers = range(points.length > 5 ? 4 : 3);
  const [c, b, a, skew = 0] = solve(
    new Matrix(points.map((at) => powers.map((power) => ((hz[at] - hz[index]) / halfHz) ** power))),
    Matrix.columnVector(points.map((at) => (magnitude[index] / magnitude[at]) ** 2)),
  ).to1DArray();
  const offset = -b / (a + Math.sqrt(a * a - 3 * skew * b));
  const least = c + offset * (b + offset * (a + offset * skew));
  return a > 0 && Math.abs(offset) < 1 && least > 0.25
    ? { hz: hz[index] + offset * halfHz, magnitude: magnitude[index] / Math.sqrt(least) }
    : { hz: hz[index], magnitude: magnitude[index] };
}

/** Where the curve first falls below `level` on each side of a point; null if it does not within the trace. */
export function widthAbove(hz: Float64Array, values: Float64Array, index: number, level: number): Band | null {
  const [startHz, stopHz] = [-1, 1].map((step) => {
    let at = index;
    while (values[at + step] >= level) at += step;
    return hz[at] + ((hz[at + step] - hz[at]) * (values[at] - level)) / (values[at] - values[at + step]);
  });
  return stopHz > startHz ? { startHz, stopHz } : null;
}
