import { AXES, perAxis, type PerAxis } from '../units.ts';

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
  /** An edge's admittance has a further term, residue / (s + pole), which makes an inductor or a loss that varies. */
  readonly residue: PerAxis<Float32Array>;
  readonly pole: PerAxis<Float32Array>;
}

export const nodeAt = ({ stride }: Shape, i: number, j: number, k: number): number => i + j * stride[1] + k * stride[2];

export function shapeOf(cells: PerAxis<ArrayLike<number>>): Shape {
  const size = perAxis((axis) => cells[axis].length + 1);
  const row = Math.ceil(size[0] / SIMD_LANES) * SIMD_LANES;
  const stride = [1, row * size[2], row] as const;
  const cellMm = perAxis((axis) => Float64Array.from({ length: size[axis] }, (_, index) => cells[axis][index] ?? 0));
  const dualMm = perAxis((axis) => cellMm[axis].map((mm, index) => (mm + (cellMm[axis][index - 1] ?? 0)) / 2));
  return { size, stride, nodes: stride[1] * size[1], cellMm, dualMm };
}

export const edgeValues = ({ nodes }: Shape): PerAxis<Float32Array> => perAxis(() => new Float32Array(nodes));

export function emptyLattice(cells: PerAxis<ArrayLike<number>>): Lattice {
  const shape = shapeOf(cells);
  const { size, cellMm, dualMm } = shape;
  const [capacitance, reluctance] = [edgeValues(shape), edgeValues(shape)];
  for (const axis of AXES) {
    capacitance[axis].fill(Infinity);
    // Each is a product of one term for each axis.
    const [cx, cy, cz] = perAxis((other) => (other === axis ? cellMm[other].map((mm) => 1 / mm) : dualMm[other]));
    const [rx, ry, rz] = perAxis((other) => (other === axis ? dualMm[other] : cellMm[other].map((mm) => mm && 1 / mm)));
    const [capacitors, inductors] = [capacitance[axis], reluctance[axis]];
    for (let j = 0; j < size[1]; j++) {
      for (let k = 0; k < size[2]; k++) {
        for (let i = 0, node = nodeAt(shape, 0, j, k); i < size[0]; i++, node++) {
          capacitors[node] = cx[i] * cy[j] * cz[k];
          inductors[node] = rx[i] * ry[j] * rz[k];
        }
      }
    }
  }
  return {
    ...shape,
    capacitance,
    reluctance,
    conductance: edgeValues(shape),
    residue: edgeValues(shape),
    pole: edgeValues(shape),
  };
}
