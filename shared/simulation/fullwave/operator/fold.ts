import { perAxis, type PerAxis } from '../units.ts';
import { nodeAt, shapeOf, type Lattice } from './lattice.ts';
import type { PortEdge } from './ports.ts';

/** The half of a symmetric lattice from x line `mirror` on. What lies in that plane is shared, so half of it stays. */
export function foldLattice(
  whole: Lattice,
  ports: readonly PortEdge[][],
  mirror: number,
): { lattice: Lattice; ports: PortEdge[][] } {
  const shape = shapeOf(perAxis((axis) => whole.cellMm[axis].subarray(axis === 0 ? mirror : 0, -1)));
  const half = (values: PerAxis<Float32Array>, onPlane: PerAxis<number>, padding = 0): PerAxis<Float32Array> =>
    perAxis((axis) => {
      const kept = new Float32Array(shape.nodes).fill(padding);
      for (let j = 0; j < shape.size[1]; j++) {
        for (let k = 0; k < shape.size[2]; k++) {
          const [from, to] = [nodeAt(whole, mirror, j, k), nodeAt(shape, 0, j, k)];
          kept.set(values[axis].subarray(from, from + shape.size[0]), to);
          kept[to] *= onPlane[axis];
        }
      }
      return kept;
    });
  const edges = [1, 0.5, 0.5] as const;
  const lattice: Lattice = {
    ...shape,
    capacitance: half(whole.capacitance, edges, Infinity),
    conductance: half(whole.conductance, edges),
    residue: half(whole.residue, edges),
    pole: half(whole.pole, [1, 1, 1]),
    reluctance: half(whole.reluctance, [0.5, 1, 1]),
  };
  const foldEdge = ({ axis, node, weight, drive }: PortEdge): PortEdge[] => {
    const [i, row] = [(node % whole.stride[2]) - mirror, Math.floor(node / whole.stride[2])];
    const share = i === 0 ? edges[axis] : 1;
    return i < 0 ? [] : [{ axis, node: i + row * shape.stride[2], weight: 2 * share * weight, drive: share * drive }];
  };
  return { lattice, ports: ports.map((port) => port.flatMap(foldEdge)) };
}
