import type { Layout } from '#board/layout/layout.ts';
import { sheetOverhangMm } from '../mesh/anchors.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { copperRuns, linesOn } from '../mesh/copper-scan.ts';
import { nodeAt, type Lattice } from './lattice.ts';

// Charge is singular at an outer corner and current at an inner one, in ways that no cross-section shows. The field
// near a corner has no scale of its own, so one factor for each kind serves every mesh. These are the factors at which a
// straight and a folded half-wave resonator ring at the same frequency on a coarse mesh as on a fine one.
const OUTER_CORNER_CAPACITANCE = 0.89;
const INNER_CORNER_RELUCTANCE = 1.25;

interface CopperLine {
  /** Whether the edge from each node is copper. */
  readonly metal: Uint8Array;
  /** At the last node of a run: how much more of the copper's side that node stands for than the grid gives it. */
  readonly stretch: Float64Array;
}

function copperLines(mesh: Mesh, { copper }: Layout, axis: 0 | 1): CopperLine[] {
  const lines = mesh.lines[axis];
  const layerMm = mesh.lines[2][mesh.top] - mesh.lines[2][mesh.top - 1];
  return [...mesh.lines[1 - axis]].map((position) => {
    const [metal, stretch] = [new Uint8Array(lines.length), new Float64Array(lines.length).fill(1)];
    for (const run of copperRuns(copper, axis, position)) {
      const [first, last] = linesOn(lines, run);
      if (last <= first) continue;
      metal.fill(1, first, last);
      for (const [tip, outside, edge] of [
        [first, first - 1, run[0]],
        [last, last + 1, run[1]],
      ]) {
        const extraMm = Math.abs(edge - lines[tip]) - sheetOverhangMm(lines[outside] - lines[tip], layerMm);
        stretch[tip] = Math.max(0.5, 1 + (2 * extraMm) / (lines[tip + 1] - lines[tip - 1]));
      }
    }
    return { metal, stretch };
  });
}

export function addCornerCorrections(lattice: Lattice, mesh: Mesh, layout: Layout): void {
  const { size, stride, capacitance, conductance, reluctance } = lattice;
  const [rows, columns] = [copperLines(mesh, layout, 0), copperLines(mesh, layout, 1)];
  for (let j = 1; j < size[1] - 1; j++) {
    for (let i = 1; i < size[0] - 1; i++) {
      const node = nodeAt(lattice, i, j, mesh.top);
      const [west, east, south, north] = [
        rows[j].metal[i - 1],
        rows[j].metal[i],
        columns[i].metal[j - 1],
        columns[i].metal[j],
      ];
      if (west !== east && south !== north) {
        const links = [
          [0, east ? node - 1 : node, columns[i].stretch[j]],
          [1, north ? node - stride[1] : node, rows[j].stretch[i]],
          [2, node, 1],
          [2, node - stride[2], 1],
        ];
        for (const [axis, link, stretch] of links) {
          capacitance[axis][link] *= OUTER_CORNER_CAPACITANCE * stretch;
          conductance[axis][link] *= OUTER_CORNER_CAPACITANCE * stretch;
        }
      }
      // The face from this node is in an inner corner when copper runs along one of its x sides and one of its y sides.
      if (east === rows[j + 1].metal[i] || north === columns[i + 1].metal[j]) continue;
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
