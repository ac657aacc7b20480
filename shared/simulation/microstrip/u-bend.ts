// This project's own fit, within 4.5 pH per mm of height, to a magnetostatic field solution of a thin U bend
// (test/reference/u-bend), for 0.2 <= w/h <= 6 and 0.3 <= slot/h <= 10. A lone corner's formula will not do in a
// hairpin: the legs' opposed currents cancel less flux near the bend than they do on an endless pair of lines.
import type { Substrate } from '#board/layout/layout.ts';

/** pH per mm of height. Rows are powers of ln(w/h), columns of ln(slot/h). */
const FIT = [
  [56.15, -8.03, -7.88, 0.98],
  [121.1, 47.3, 1.5, -2.86],
  [11.12, -0.48, 1.63],
  [-2.84, -2.92],
];

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

const logWithin = (value: number, least: number, most: number): number =>
  Math.log(Math.min(most, Math.max(least, value)));

/** The whole series inductance of each corner square, with the legs taken as coupled lines up to those squares. */
export function uBendCornerHenries({ height }: Substrate, widthMm: number, slotMm: number): number {
  const [u, g] = [logWithin(widthMm / height, 0.2, 6), logWithin(slotMm / height, 0.3, 10)];
  const byWidth = FIT.map((row) => polynomial(row, g));
  return height * polynomial(byWidth, u) * 1e-12;
}
