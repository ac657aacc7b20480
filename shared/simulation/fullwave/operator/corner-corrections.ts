import { sheetOverhangMm } from '../mesh/anchors.ts';
import { runAt } from '../survey/shape-scan.ts';
import type { Axis } from '../units.ts';
import type { SlantedNodes } from './edge-corrections.ts';
import { nodeAt } from './lattice.ts';
import { scaleCapacitor, type Site } from './site.ts';

// Charge is singular at an outer corner and current at an inner one, in ways that no cross-section shows. The field
// near a corner has no scale of its own, so one factor for each kind serves every mesh. These are the factors at which a
// straight and a folded half-wave resonator ring at the same frequency on a coarse mesh as on a fine one.
const OUTER_CORNER_CAPACITANCE = 0.93;
const INNER_CORNER_RELUCTANCE = 1.35;

/** How much more of the copper's side a corner node stands for than the grid gives it. `outward` leads off the copper. */
function stretchAt(
  { survey, mesh, lattice }: Site,
  layer: number,
  axis: 0 | 1,
  tip: number,
  line: number,
  outward: number,
): number {
  const lines = mesh.lines[axis];
  const run = runAt(survey.copper[layer].scans[axis](mesh.lines[1 - axis][line]), lines[tip]);
  if (!run) return 1;
  const layerMm = lattice.cellMm[2][mesh.levels[layer] - (layer === 0 ? 1 : 0)];
  const extraMm =
    Math.abs((outward > 0 ? run.to : run.from) - lines[tip]) -
    sheetOverhangMm(lines[tip + outward] - lines[tip], layerMm);
  return Math.max(0.5, 1 + (2 * extraMm) / (lines[tip + 1] - lines[tip - 1]));
}

function correctLayer(site: Site, layer: number, slanted: SlantedNodes): void {
  const { survey, mesh, lattice, copper } = site;
  const { size, stride, reluctance } = lattice;
  const isSquare = (i: number, j: number, ...nodes: number[]): boolean =>
    !nodes.some((node) => slanted.has(node)) && survey.matters(layer, mesh.lines[0][i], mesh.lines[1][j]);
  for (let j = 1; j < size[1] - 1; j++) {
    for (let i = 1; i < size[0] - 1; i++) {
      const node = nodeAt(lattice, i, j, mesh.levels[layer]);
      const east = copper[0][node] > 0;
      const north = copper[1][node] > 0;
      if (copper[0][node - 1] > 0 !== east && copper[1][node - stride[1]] > 0 !== north && isSquare(i, j, node)) {
        const links: [Axis, number, number][] = [
          [0, east ? node - 1 : node, stretchAt(site, layer, 1, j, i, north ? -1 : 1)],
          [1, north ? node - stride[1] : node, stretchAt(site, layer, 0, i, j, east ? -1 : 1)],
          [2, node, 1],
          [2, node - stride[2], 1],
        ];
        for (const [axis, link, stretch] of links) scaleCapacitor(site, axis, link, OUTER_CORNER_CAPACITANCE * stretch);
      }
      // The face from this node is in an inner corner when copper runs along one of its x sides and one of its y sides.
      if (east === copper[0][node + stride[1]] > 0 || north === copper[1][node + 1] > 0) continue;
      if (!isSquare(i, j, node, node + 1, node + stride[1], node + 1 + stride[1])) continue;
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

export function addCornerCorrections(site: Site, slanted: SlantedNodes): void {
  site.pcb.layers.forEach((_, layer) => correctLayer(site, layer, slanted));
}
