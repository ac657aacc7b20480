import type { ComplexArray } from '#base/math/complex-array.ts';
import { solveComplex } from '#base/math/complex-solve.ts';
import { add, complex, scale, type Complex } from '#base/math/complex.ts';
import { mapMatrices } from '#rf/map-matrices.ts';
import type { ParameterKind } from './option-line.ts';

/**
 * S from Z, Y, H or G. Each is a matrix M that gives the voltage at some ports (D = 1) and the current at the rest
 * (D = -1), so once M is normalised, S = D (M + I)⁻¹ (M - I). Without `ohms`, M is normalised already.
 */
export function toScattering(
  parameters: readonly (ComplexArray | null)[],
  points: number,
  kind: Exclude<ParameterKind, 's'>,
  ohms?: readonly number[],
): ComplexArray[] {
  const sign = (port: number): number => ({ z: 1, y: -1, h: port === 0 ? 1 : -1, g: port === 0 ? -1 : 1 })[kind];
  const weight = (port: number): number => (ohms ? ohms[port] ** (-sign(port) / 2) : 1);
  return mapMatrices(parameters, points, (matrix) => {
    const plusIdentity = (times: number): Complex[][] =>
      matrix.map((values, row) =>
        values.map((value, column) =>
          add(scale(value, weight(row) * weight(column)), complex(row === column ? times : 0)),
        ),
      );
    return solveComplex(plusIdentity(1), plusIdentity(-1)).map((values, row) =>
      values.map((value) => scale(value, sign(row))),
    );
  });
}
