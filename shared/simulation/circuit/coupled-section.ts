// The admittance of a uniform multiconductor line (Paul, Analysis of Multiconductor Transmission Lines): with
// x^2 = Z Y l^2, it is (Z l)^-1 x coth x at each end and -(Z l)^-1 x / sinh x across. Power series in x^2 stand in for
// an eigen-decomposition, which nearly equal modes would make fragile.
import { complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { invert, multiply } from './complex-matrix.ts';
import type { WriteMatrices } from './strip-matrices.ts';

/** The longest section for which the series below reach their tolerance. */
export const MAX_SECTION_RADIANS = 1.1;
const X_COTH_X = [1 / 3, -1 / 45, 2 / 945, -1 / 4725, 2 / 93555, -1382 / 638512875, 4 / 18243225];
const TOLERANCE = 1e-7;

/** Work space for one section after another. */
export class CoupledSection {
  /** Between conductors at the same end. */
  readonly near: ComplexArray;
  /** Between conductors at opposite ends. */
  readonly far: ComplexArray;
  private readonly series: ComplexArray;
  private readonly square: ComplexArray;
  private term: ComplexArray;
  private spare: ComplexArray;

  constructor(mostConductors: number) {
    const matrix = (): ComplexArray => complexZeros(mostConductors ** 2);
    [this.near, this.far, this.series, this.square] = [matrix(), matrix(), matrix(), matrix()];
    [this.term, this.spare] = [matrix(), matrix()];
  }

  /** `radians` bounds the electrical length of the slowest mode. */
  solve(write: WriteMatrices, present: readonly number[], lengthMm: number, radians: number): void {
    const size = present.length;
    write(present, this.series, this.term);
    invert(size, this.term);
    multiply(size, this.series, this.term, this.square);
    invert(size, this.series);
    for (const values of [this.near.re, this.near.im, this.far.re, this.far.im]) values.fill(0);
    this.accumulate(size, this.series, 1 / lengthMm, -1 / lengthMm);
    for (let order = 1; ; order++) {
      const weight = X_COTH_X[order - 1] * lengthMm ** (2 * order - 1);
      this.accumulate(size, this.term, weight, weight * (1 - 2 ** (1 - 2 * order)));
      if (order === X_COTH_X.length || (radians / Math.PI) ** (2 * order + 1) < TOLERANCE) return;
      multiply(size, this.term, this.square, this.spare);
      [this.term, this.spare] = [this.spare, this.term];
    }
  }

  private accumulate(size: number, { re, im }: ComplexArray, nearWeight: number, farWeight: number): void {
    const { near, far } = this;
    for (let at = 0; at < size * size; at++) {
      near.re[at] += nearWeight * re[at];
      near.im[at] += nearWeight * im[at];
      far.re[at] += farWeight * re[at];
      far.im[at] += farWeight * im[at];
    }
  }
}
