import { AXES, across, perAxis, type PerAxis } from '../units.ts';

/** Nodes are numbered with x fastest, then z, then y, so that a plane of constant y is contiguous. */
export interface Shape {
  /** Nodes along each axis. */
  readonly size: PerAxis<number>;
  readonly stride: PerAxis<number>;
  readonly nodes: number;
  /** Each cell's length, and the length between the cell centres on either side of each node. */
  readonly cellMm: PerAxis<Float64Array>;
  readonly dualMm: PerAxis<Float64Array>;
}

export const SIMD_LANES = 4;

/**
 * The Yee grid as a circuit (Weiland's finite integration form): a capacitor and a conductor on the edge that leaves
 * each node along each axis, and an inductor around each face. A perfect conductor has infinite capacitance, and a
 * face beyond the grid has zero reluctance, which makes an untouched wall a magnetic one.
 */
export interface Lattice extends Shape {
  readonly capacitance: PerAxis<Float32Array>;
  readonly conductance: PerAxis<Float32Array>;
  /** 1 / inductance. */
  readonly reluctance: PerAxis<Float32Array>;
}

export const nodeAt = ({ stride }: Shape, i: number, j: number, k: number): number => i + j * stride[1] + k * stride[2];

export function emptyLattice(cells: PerAxis<ArrayLike<number>>): Lattice {
  const size = perAxis((axis) => cells[axis].length + 1);
  const row = Math.ceil(size[0] / SIMD_LANES) * SIMD_LANES;
  const stride = [1, row * size[2], row] as const;
  const nodes = stride[1] * size[1];
  const cellMm = perAxis((axis) => Float64Array.from({ length: size[axis] }, (_, index) => cells[axis][index] ?? 0));
  const dualMm = perAxis((axis) => cellMm[axis].map((mm, index) => (mm + (cellMm[axis][index - 1] ?? 0)) / 2));
  const lattice: Lattice = {
    size,
    stride,
    nodes,
    cellMm,
    dualMm,
    capacitance: perAxis(() => new Float32Array(nodes).fill(Infinity)),
    conductance: perAxis(() => new Float32Array(nodes)),
    reluctance: perAxis(() => new Float32Array(nodes)),
  };
  for (const axis of AXES) {
    const [u, v] = across(axis);
    const [capacitance, reluctance] = [lattice.capacitance[axis], lattice.reluctance[axis]];
    for (let a = 0; a < size[axis]; a++) {
      for (let b = 0; b < size[u]; b++) {
        for (let c = 0; c < size[v]; c++) {
          const node = a * stride[axis] + b * stride[u] + c * stride[v];
          const faceArea = cellMm[u][b] * cellMm[v][c];
          capacitance[node] = (dualMm[u][b] * dualMm[v][c]) / cellMm[axis][a];
          reluctance[node] = faceArea > 0 ? dualMm[axis][a] / faceArea : 0;
        }
      }
    }
  }
  return lattice;
}
