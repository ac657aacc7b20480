import { at, complexZeros, type ComplexArray } from '#base/math/complex-array.ts';
import { ZERO, type Complex } from '#base/math/complex.ts';

/** Maps the matrix at each point of parameters stored row by row. An absent parameter counts as zero. */
export function mapMatrices(
  parameters: readonly (ComplexArray | null)[],
  points: number,
  map: (rows: Complex[][], point: number) => Complex[][],
): ComplexArray[] {
  const ports = Math.round(Math.sqrt(parameters.length));
  const indices = Array.from({ length: ports }, (_, index) => index);
  const mapped = parameters.map(() => complexZeros(points));
  for (let point = 0; point < points; point++) {
    const rows = indices.map((row) =>
      indices.map((column) => {
        const values = parameters[row * ports + column];
        return values ? at(values, point) : ZERO;
      }),
    );
    map(rows, point).forEach((values, row) =>
      values.forEach(({ re, im }, column) => {
        mapped[row * ports + column].re[point] = re;
        mapped[row * ports + column].im[point] = im;
      }),
    );
  }
  return mapped;
}
