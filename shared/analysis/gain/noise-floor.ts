import { median, quantile, range } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';

const LEAST_POINTS = 16;

/**
 * The rms noise of a trace, from its fourth differences where it is weakest. A smooth signal leaves next to nothing
 * in them, so its delay should be taken out first.
 */
export function traceNoise(values: ComplexArray): number {
  const levels = magnitudes(values);
  if (levels.length < LEAST_POINTS) return 0;
  const fourth = (part: Float64Array, n: number): number =>
    part[n - 2] - 4 * part[n - 1] + 6 * part[n] - 4 * part[n + 1] + part[n + 2];
  const inner = range(2, levels.length - 2);
  const around = (n: number): number => levels.subarray(n - 2, n + 3).reduce((sum, level) => sum + level);
  const weak = quantile(inner, 0.4, around)!;
  const sizes = inner
    .filter((n) => around(n) <= weak)
    .map((n) => Math.hypot(fourth(values.re, n), fourth(values.im, n)));
  return median(sizes)! / Math.sqrt(70 * Math.LN2);
}
