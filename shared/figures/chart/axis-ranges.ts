import { bisectLeft, bisectRight, max, min, nice } from 'd3-array';
import { CHART_KINDS, type ChartKind } from './chart-kinds.ts';
import type { Range } from './chart-spec.ts';
import type { Curve } from './curves.ts';

/** What a fitted axis always shows, and what it never goes beyond. */
const Y_BOUNDS: Partial<Record<ChartKind, { least: Range; most: Range }>> = {
  s11: { least: [-30, 0], most: [-70, 40] },
  s21: { least: [-40, 0], most: [-140, 80] },
  vswr: { least: [1, 3], most: [1, 10] },
  impedance: { least: [-50, 100], most: [-250, 250] },
  time: { least: [-40, 0], most: [-70, 40] },
  step: { least: [40, 60], most: [0, 200] },
  delay: { least: [0, 1], most: [-1e9, 1e9] },
  delay21: { least: [0, 1], most: [-1e9, 1e9] },
};

export const clamp = (value: number, [low, high]: Range): number => Math.min(high, Math.max(low, value));

/** A time response runs on to its alias, far past the last echo; this is where it settles. */
function settlesAt({ x, y }: Curve, kind: ChartKind): number {
  const seen = y.subarray(0, 0.95 * y.length);
  const peak = max(seen) ?? 0;
  const final = seen[seen.length - 1];
  const reflection = (ohms: number): number => 1 - 100 / (ohms + 50);
  const last = seen.findLastIndex((value) =>
    kind === 'time' ? value > peak - 35 : Math.abs(reflection(value) - reflection(final)) > 0.05,
  );
  return Math.min(x[x.length - 1], Math.max(-3 * x[0], 1.3 * x[Math.max(0, last)]));
}

export function fittedX(curves: readonly Curve[], kind: ChartKind, whenEmpty: Range): Range {
  const againstDistance = CHART_KINDS[kind].against === 'distance';
  const low = min(curves, ({ x }) => x[0]);
  const high = max(curves, (curve) => (againstDistance ? settlesAt(curve, kind) : curve.x.at(-1)));
  if (low === undefined || high === undefined) return againstDistance ? [0, 1] : whenEmpty;
  return high > low ? [low, high] : [low * 0.99, high * 1.01 + 1];
}

/** Round limits around what lies in `xRange`, and around `levels`. */
export function fittedY(curves: readonly Curve[], kind: ChartKind, xRange: Range, levels: readonly number[]): Range {
  if (CHART_KINDS[kind].unit === '°') return [-180, 180];
  let [low, high] = [Infinity, -Infinity];
  for (const { x, y } of curves) {
    for (let index = bisectLeft(x, xRange[0]), end = bisectRight(x, xRange[1]); index < end; index++) {
      if (y[index] < low) low = y[index];
      if (y[index] > high) high = y[index];
    }
  }
  const bounds = Y_BOUNDS[kind];
  if (!bounds) {
    const size = Math.max(0.02, -low, high);
    const reach = [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1].find((candidate) => candidate >= size) ?? Math.ceil(size);
    return [-reach, reach];
  }
  low = Math.min(bounds.least[0], clamp(low, bounds.most), ...levels);
  high = Math.max(bounds.least[1], clamp(high, bounds.most), ...levels);
  // Noise just above 0 dB does not deserve a whole division.
  if (CHART_KINDS[kind].unit === 'dB') return [10 * Math.floor(low / 10), high < 0.5 ? 0 : Math.ceil(high)];
  return kind === 'vswr' ? [1, Math.ceil(high)] : nice(low, high, 6);
}

/** A factor below 1 zooms in. `about` stays where it is. */
export function zoomed(range: Range, factor: number, about: number): Range {
  const span = (range[1] - range[0]) * factor;
  if (span < 1e-7 * Math.max(1e-3, Math.abs(about)) || span > 1e13) return range;
  return [about + (range[0] - about) * factor, about + (range[1] - about) * factor];
}

export const panned = ([low, high]: Range, share: number): Range => [
  low + share * (high - low),
  high + share * (high - low),
];
