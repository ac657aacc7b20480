import { median } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { parameter, s11, s21, type Network } from '#rf/network.ts';

/** Linear magnitude against rising frequency. */
export interface MagnitudeCurve {
  readonly hz: Float64Array;
  readonly magnitude: Float64Array;
}

export const magnitudeCurve = (network: Network, values: ComplexArray = s11(network)): MagnitudeCurve => ({
  hz: network.hz,
  magnitude: magnitudes(values),
});

/** What shows how a board responds: S11, or S21 where that is all that was kept. */
export const responseCurve = (network: Network): MagnitudeCurve =>
  magnitudeCurve(network, parameter(network, 1, 1) ?? s21(network) ?? undefined);

/** The standard deviation of white noise on a smooth curve, from the median size of its third differences. */
export function noiseFromThirdDifferences(values: Float64Array): number {
  if (values.length < 20) return 0;
  const sizes = values
    .subarray(3)
    .map((value, index) => Math.abs(value - 3 * values[index + 2] + 3 * values[index + 1] - values[index]));
  return (median(sizes) ?? 0) / (0.6745 * Math.sqrt(20));
}

/** Averages runs of neighbouring points until at most `points` are left. */
export function thinned(values: Float64Array, points: number): Float64Array {
  const run = Math.ceil(values.length / points);
  if (run <= 1) return values;
  return Float64Array.from({ length: Math.ceil(values.length / run) }, (_, index) => {
    const part = values.subarray(index * run, (index + 1) * run);
    return part.reduce((total, value) => total + value, 0) / part.length;
  });
}

export const thinnedCurve = ({ hz, magnitude }: MagnitudeCurve, points: number): MagnitudeCurve => ({
  hz: thinned(hz, points),
  magnitude: thinned(magnitude, points),
});
