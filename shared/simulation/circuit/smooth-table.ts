/** Some real quantities at each frequency of a sweep, one row per frequency. */
export interface Table {
  readonly columns: number;
  readonly values: Float64Array;
}

const NODES = 6;
/** On the last Chebyshev coefficient, for quantities near one. The error is about a tenth of it. */
const TOLERANCE = 2e-4;
const ANGLES = Array.from({ length: NODES }, (_, node) => (Math.PI * (node + 0.5)) / NODES);

function chebyshevCoefficients(rows: readonly ArrayLike<number>[], columns: number): Float64Array {
  const coefficients = new Float64Array(NODES * columns);
  for (let order = 0; order < NODES; order++) {
    for (let node = 0; node < NODES; node++) {
      const weight = ((order === 0 ? 1 : 2) * Math.cos(order * ANGLES[node])) / NODES;
      for (let column = 0; column < columns; column++)
        coefficients[order * columns + column] += weight * rows[node][column];
    }
  }
  return coefficients;
}

/**
 * Tabulates a costly function that varies slowly with frequency. It is evaluated at a few Chebyshev nodes and
 * interpolated; a stretch where the series has not converged, as near a pole, is halved until it has.
 */
export function tabulate(hz: Float64Array, columns: number, rowAt: (hz: number) => ArrayLike<number>): Table {
  const values = new Float64Array(hz.length * columns);
  const fill = (first: number, end: number): void => {
    if (end - first <= NODES) {
      for (let point = first; point < end; point++) values.set(rowAt(hz[point]), point * columns);
      return;
    }
    const [middle, half] = [(hz[first] + hz[end - 1]) / 2, (hz[end - 1] - hz[first]) / 2];
    const rows = ANGLES.map((angle) => rowAt(middle + half * Math.cos(angle)));
    const coefficients = chebyshevCoefficients(rows, columns);
    const converged = (last: number, column: number): boolean =>
      Math.abs(last) <= TOLERANCE * Math.max(1, Math.abs(coefficients[column]));
    if (!coefficients.subarray(-columns).every(converged)) {
      const split = (first + end) >> 1;
      fill(first, split);
      fill(split, end);
      return;
    }
    for (let point = first; point < end; point++) {
      const x = half > 0 ? (hz[point] - middle) / half : 0;
      for (let order = 0, before = x, polynomial = 1; order < NODES; order++) {
        for (let column = 0; column < columns; column++)
          values[point * columns + column] += polynomial * coefficients[order * columns + column];
        const next = 2 * x * polynomial - before;
        before = polynomial;
        polynomial = next;
      }
    }
  };
  fill(0, hz.length);
  return { columns, values };
}
