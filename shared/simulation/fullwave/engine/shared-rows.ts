import { SIMD_LANES } from '../operator/lattice.ts';
import type { Operator } from '../operator/operator.ts';

/** A row with no dispersion leaves out decay and gain. */
export const [PLAIN_VECTORS, DISPERSIVE_VECTORS] = [9, 15];
/** Rows that differ by no more than rounding are one row. */
const ROUNDING = 1e-6;

export interface SharedRows {
  /** Each distinct row of coefficients, in the kernel's blocks. */
  readonly rows: readonly Float32Array[];
  /** For each plane, which of those each of its rows is. */
  readonly rowsOfPlane: readonly (readonly number[])[];
  /** Each plane's cell and dual length in y. */
  readonly cellMm: Float64Array;
  readonly dualMm: Float64Array;
}

function isAlike(a: Float32Array, b: Float32Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++)
    if (Math.abs(a[index] - b[index]) > ROUNDING * Math.abs(a[index])) return false;
  return true;
}

function hasAny(values: Float32Array, from: number, to: number): boolean {
  for (let index = from; index < to; index++) if (values[index] !== 0) return true;
  return false;
}

/**
 * With the lengths in y taken out, a plane's coefficients are mostly those of the plane before: all but the rows at
 * the copper. Sharing them more than halves the bytes that a step touches.
 */
export function shareRows({ size, stride, flux, charge, keep, decay, gain, ...operator }: Operator): SharedRows {
  // The last plane has no cell, and no coefficient for a length to scale.
  const [cellMm, dualMm] = [operator.cellMm[1].map((mm) => mm || 1), operator.dualMm[1]];
  const coefficients = [...flux, ...charge, ...keep, ...decay, ...gain];
  const rows: Float32Array[] = [];
  const rowsOfPlane: number[][] = [];
  const [plain, dispersive] = [PLAIN_VECTORS, DISPERSIVE_VECTORS].map(
    (vectors) => new Float32Array(stride[2] * vectors),
  );
  for (let plane = 0; plane < size[1]; plane++) {
    const [cell, dual] = [cellMm[plane], dualMm[plane]];
    const scales = [cell, 1 / dual, cell, dual, 1 / cell, dual, 1, 1, 1, 1, 1, 1, 1 / dual, cell, 1 / dual];
    const indices = Array.from({ length: size[2] }, (_, level) => {
      const first = plane * stride[1] + level * stride[2];
      const row = gain.some((values) => hasAny(values, first, first + stride[2])) ? dispersive : plain;
      const vectors = row.length / stride[2];
      for (let vector = 0; vector < vectors; vector++) {
        const [values, scale] = [coefficients[vector], scales[vector]];
        for (let i = 0; i < stride[2]; i++)
          row[(i & ~3) * vectors + vector * SIMD_LANES + (i & 3)] = values[first + i] * scale;
      }
      const before = rowsOfPlane[plane - 1]?.[level];
      return before !== undefined && isAlike(row, rows[before]) ? before : rows.push(row.slice()) - 1;
    });
    rowsOfPlane.push(indices);
  }
  return { rows, rowsOfPlane, cellMm, dualMm };
}
