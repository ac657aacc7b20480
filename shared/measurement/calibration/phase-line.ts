import { Matrix, solve } from 'ml-matrix';
import type { ComplexArray } from '#base/math/complex-array.ts';

export const wrapRadians = (radians: number): number => radians - 2 * Math.PI * Math.round(radians / (2 * Math.PI));

export interface PhaseLine {
  /** The delay that the slope stands for. */
  readonly seconds: number;
  /** The line's phase at 0 Hz, within ±π. */
  readonly radiansAtDc: number;
  /** How far a parabola through the same phase ends from the line at 0 Hz: the doubt in `radiansAtDc`. */
  readonly doubtRadians: number;
  readonly centreHz: number;
}

/** The least-squares line through a trace's unwrapped phase. It needs three points or more. */
export function fitPhaseLine(hz: Float64Array, { re, im }: ComplexArray): PhaseLine {
  const phase: number[] = [];
  hz.forEach((_, index) => {
    const previous = phase[index - 1] ?? 0;
    phase.push(previous + wrapRadians(Math.atan2(im[index], re[index]) - previous));
  });
  const centreHz = (hz[0] + hz[hz.length - 1]) / 2;
  const halfHz = centreHz - hz[0];
  const fit = (terms: number): number[] => {
    const powers = Array.from(hz, (at) => [0, 1, 2].slice(0, terms).map((n) => ((at - centreHz) / halfHz) ** n));
    return solve(new Matrix(powers), Matrix.columnVector(phase)).getColumn(0);
  };
  const atDc = (curve: number[]): number => curve.reduce((sum, value, n) => sum + value * (-centreHz / halfHz) ** n, 0);
  const line = fit(2);
  return {
    seconds: -line[1] / (2 * Math.PI * halfHz),
    radiansAtDc: wrapRadians(atDc(line)),
    doubtRadians: Math.abs(atDc(fit(3)) - atDc(line)),
    centreHz,
  };
}
