import { abs2, div, mul, sub, type Complex } from './complex.ts';

/** X in A X = B, for small square matrices given as rows. A singular A gives values that are not finite. */
export function solveComplex(a: readonly (readonly Complex[])[], b: readonly (readonly Complex[])[]): Complex[][] {
  const size = a.length;
  const rows = a.map((row, index) => [...row, ...b[index]]);
  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++) if (abs2(rows[row][column]) > abs2(rows[best][column])) best = row;
    const pivot = rows[best].map((value) => div(value, rows[best][column]));
    rows[best] = rows[column];
    for (let row = 0; row < size; row++) {
      const factor = rows[row][column];
      rows[row] = row === column ? pivot : rows[row].map((value, index) => sub(value, mul(factor, pivot[index])));
    }
  }
  return rows.map((row) => row.slice(size));
}
