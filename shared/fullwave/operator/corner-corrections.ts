import type { Layout } from '../../layout/layout.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { copperRuns, linesOn } from '../mesh/copper-scan.ts';
import { nodeAt, type Lattice } from './lattice.ts';

// Charge is singular at an outer corner and current at an inner one, in ways that no cross-section shows. The field
// near a corner has no scale of its own, so one factor for each kind serves every mesh. These are the factors at which a
// straight and a folded half-wave resonator ring at the same frequency on a coarse mesh as on a fine one.
const OUTER_CORNER_CAPACITANCE = 0.89;
const INNER_CORNER_RELUCTANCE = 1.22;

export function addCornerCorrections(lattice: Lattice, mesh: Mesh, { copper }: Layout): void {
  const { size, stride, capacitance, conductance, reluctance } = lattice;
  const [metalX, metalY] = ([0, 1] as const).map((axis) => {
    const metal = [...mesh.lines[1 - axis]].map((position) => {
      const edges = new Uint8Array(size[axis]);
      for (const run of copperRuns(copper, axis, position)) {
        const [first, last] = linesOn(mesh.lines[axis], run);
        if (last > first) edges.fill(1, first, last);
      }
      return edges;
    });
    return (i: number, j: number): boolean => (axis === 0 ? metal[j][i] : metal[i][j]) === 1;
  });

  for (let j = 1; j < size[1] - 1; j++) {
    for (let i = 1; i < size[0] - 1; i++) {
      const node = nodeAt(lattice, i, j, mesh.top);
      const [west, east, south, north] = [metalX(i - 1, j), metalX(i, j), metalY(i, j - 1), metalY(i, j)];
      if (west !== east && south !== north) {
        const links = [
          [0, east ? node - 1 : node],
          [1, north ? node - stride[1] : node],
          [2, node],
          [2, node - stride[2]],
        ];
        for (const [axis, link] of links) {
          capacitance[axis][link] *= OUTER_CORNER_CAPACITANCE;
          conductance[axis][link] *= OUTER_CORNER_CAPACITANCE;
        }
      }
      // The face from this node is in an inner corner when copper runs along one of its x sides and one of its y sides.
      const sidesX = Number(east) + Number(metalX(i, j + 1));
      const sidesY = Number(north) + Number(metalY(i + 1, j));
      if (sidesX !== 1 || sidesY !== 1) continue;
      const [edgeX, edgeY] = [east ? node : node + stride[1], north ? node : node + 1];
      const faces = [
        [2, node],
        [1, edgeX],
        [1, edgeX - stride[2]],
        [0, edgeY],
        [0, edgeY - stride[2]],
      ];
      for (const [axis, face] of faces) reluctance[axis][face] *= INNER_CORNER_RELUCTANCE;
    }
  }
}
