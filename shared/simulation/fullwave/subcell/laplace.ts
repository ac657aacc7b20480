/** Electrostatics on a cross-section, as a grid of capacitors (per unit length and eps0) above a ground at z[0]. */
export interface CapacitorGrid {
  readonly columns: number;
  readonly rows: number;
  /** From node (column * rows + row) to the next column, and to the next row. */
  readonly sideways: Float64Array;
  readonly upward: Float64Array;
  readonly groundedCeiling: boolean;
}

/** A cell's permittivity sideways and upward. */
export type Medium = (column: number, row: number) => readonly [number, number];

/** The sides are magnetic walls, which stand `margins` beyond the first and the last column. */
export function capacitorGrid(
  x: readonly number[],
  z: readonly number[],
  medium: Medium,
  groundedCeiling: boolean,
  margins: readonly [number, number] = [0, 0],
): CapacitorGrid {
  const [columns, rows] = [x.length, z.length];
  const sideways = new Float64Array(columns * rows);
  const upward = new Float64Array(columns * rows);
  for (let column = 0; column < columns - 1; column++) {
    for (let row = 0; row < rows - 1; row++) {
      const [widthMm, heightMm] = [x[column + 1] - x[column], z[row + 1] - z[row]];
      const [along, across] = medium(column, row);
      const node = column * rows + row;
      sideways[node] += (along * heightMm) / widthMm / 2;
      sideways[node + 1] += (along * heightMm) / widthMm / 2;
      upward[node] += (across * (widthMm / 2 + (column === 0 ? margins[0] : 0))) / heightMm;
      upward[node + rows] += (across * (widthMm / 2 + (column === columns - 2 ? margins[1] : 0))) / heightMm;
    }
  }
  return { columns, rows, sideways, upward, groundedCeiling };
}

/** Pins a conductor's nodes to their voltage through a capacitor far larger than any other. */
const PIN = 1e30;

/** The grid's banded matrix as U' D U, stored by node: D, then the `rows` entries of U after the diagonal. */
function factorise(
  { columns, rows, sideways, upward, groundedCeiling }: CapacitorGrid,
  pinned: readonly number[],
): Float64Array {
  const [nodes, width] = [columns * rows, rows + 1];
  const band = new Float64Array((nodes + rows) * width);
  for (let node = 0; node < nodes; node++) {
    const grounded = node % rows === 0 || (groundedCeiling && node % rows === rows - 1);
    band[node * width] += sideways[node] + upward[node] + (grounded ? PIN : 0);
    band[(node + 1) * width] += upward[node];
    band[(node + rows) * width] += sideways[node];
    band[node * width + 1] -= upward[node];
    band[node * width + rows] -= sideways[node];
  }
  for (const node of pinned) band[node * width] += PIN;
  for (let node = 0; node < nodes; node++) {
    const pivot = node * width;
    for (let offset = 1; offset <= rows; offset++) {
      const ratio = band[pivot + offset] / band[pivot];
      const target = pivot + offset * rows;
      // A pinned node passes nothing on, and its tiny products would end as slow denormals.
      if (Math.abs(ratio) > 1e-20)
        for (let entry = offset; entry <= rows; entry++) band[target + entry] -= ratio * band[pivot + entry];
      band[pivot + offset] = ratio;
    }
  }
  return band;
}

/** For each conductor (a list of nodes), the potential when it alone is at one volt. */
export function potentials(grid: CapacitorGrid, conductors: readonly (readonly number[])[]): Float64Array[] {
  const { rows } = grid;
  const [nodes, width] = [grid.columns * rows, rows + 1];
  const band = factorise(grid, conductors.flat());
  return conductors.map((conductor) => {
    const volts = new Float64Array(nodes + rows);
    for (const node of conductor) volts[node] = PIN;
    for (let node = 0; node < nodes; node++) {
      for (let offset = 1; offset <= rows; offset++) volts[node + offset] -= band[node * width + offset] * volts[node];
    }
    for (let node = nodes - 1; node >= 0; node--) {
      let sum = volts[node] / band[node * width];
      for (let offset = 1; offset <= rows; offset++) sum -= band[node * width + offset] * volts[node + offset];
      volts[node] = sum;
    }
    return volts;
  });
}

/** The pairs of conductors that index a capacitance matrix's distinct entries: C11, or C11, C22 and C12. */
export const conductorPairs = (conductors: number): [number, number][] =>
  conductors === 1
    ? [[0, 0]]
    : [
        [0, 0],
        [1, 1],
        [0, 1],
      ];

/** The mutual capacitance of two sets of potentials. */
export function energy({ rows, sideways, upward }: CapacitorGrid, a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let node = 0; node < sideways.length; node++) {
    sum += sideways[node] * (a[node + rows] - a[node]) * (b[node + rows] - b[node]);
    sum += upward[node] * (a[node + 1] - a[node]) * (b[node + 1] - b[node]);
  }
  return sum;
}

export const capacitances = (grid: CapacitorGrid, volts: readonly Float64Array[]): number[] =>
  conductorPairs(volts.length).map(([first, second]) => energy(grid, volts[first], volts[second]));
