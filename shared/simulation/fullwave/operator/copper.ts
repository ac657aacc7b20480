import { SAME_MM, type Layout, type Rect, type Substrate } from '#board/layout/layout.ts';
import { COPPER_RESISTIVITY, ETA0, METRES_PER_MM, MU0 } from '#rf/constants.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { copperRuns, linesOn, type Run } from '../mesh/copper-scan.ts';
import { wholeLines } from './edge-corrections.ts';
import type { Lattice } from './lattice.ts';

/** Where the loss integral stops short of a square edge, in thicknesses (Lewin, IEEE Trans. MTT 32(7), 1984). */
const STOPPING_DISTANCE = 1 / 290;

/** Skin-effect resistance of one face over eta0, and no less than that of the whole thickness. */
function surfaceResistance(thicknessMm: number, hz: number): number {
  return (
    Math.max(Math.sqrt(Math.PI * hz * MU0 * COPPER_RESISTIVITY), COPPER_RESISTIVITY / (thicknessMm * METRES_PER_MM)) /
    ETA0
  );
}

/**
 * The width of plain surface that would lose as much as the current on one mesh line. Beside an edge the current goes
 * as 1 / sqrt(x (x + gap)) and is shared by both faces.
 */
function lossWidthMm(
  lines: Float64Array,
  line: number,
  runs: readonly Run[],
  { height, copperThickness: thicknessMm = 0 }: Substrate,
): number {
  const plainMm = (lines[line + 1] - lines[line - 1]) / 2;
  const which = runs.findIndex(([from, to]) => lines[line] >= from - SAME_MM && lines[line] <= to + SAME_MM);
  if (which < 0) return plainMm;
  const [from, to] = runs[which];
  const edgeWidth = (reachMm: number, gapMm: number): number => {
    const logarithm = Math.log((gapMm * reachMm) / (STOPPING_DISTANCE * thicknessMm * (reachMm + gapMm)));
    return (8 * gapMm * Math.asinh(Math.sqrt(reachMm / gapMm)) ** 2) / Math.max(4, logarithm);
  };
  const [gapBefore, gapAfter] = [from - (runs[which - 1]?.[1] ?? -1e4), (runs[which + 1]?.[0] ?? 1e4) - to];
  const [first, last] = linesOn(lines, runs[which]);
  if (first === last) return edgeWidth((to - from) / 2, gapBefore) + edgeWidth((to - from) / 2, gapAfter);
  if (line === first) return edgeWidth((lines[line] + lines[line + 1]) / 2 - from, gapBefore);
  if (line === last) return edgeWidth(to - (lines[line] + lines[line - 1]) / 2, gapAfter);
  // Further in, the outer face's share falls off as it does on the edge of a parallel-plate capacitor.
  const outerShare = 0.5 / (1 + (2 * Math.min(lines[line] - from, to - lines[line])) / height);
  return plainMm / (outerShare ** 2 + (1 - outerShare) ** 2);
}

function addSheet(
  lattice: Lattice,
  mesh: Mesh,
  level: number,
  copper: readonly Rect[],
  substrate: Substrate,
  hz: number,
): void {
  const { stride, cellMm } = lattice;
  const thicknessMm = substrate.copperThickness ?? 0;
  for (const axis of [0, 1] as const) {
    const other = axis === 0 ? 1 : 0;
    const [lines, crossLines] = [mesh.lines[axis], wholeLines(mesh, other)];
    const skipped = crossLines.length - mesh.lines[other].length;
    const crossRuns = [...lines].map((mm, cell) =>
      thicknessMm > 0 ? copperRuns(copper, other, (mm + lines[cell + 1]) / 2) : [],
    );
    mesh.lines[other].forEach((position, line) => {
      for (const run of copperRuns(copper, axis, position)) {
        const [first, last] = linesOn(lines, run);
        for (let cell = first; cell < last; cell++) {
          const node = cell * stride[axis] + line * stride[other] + level * stride[2];
          if (thicknessMm === 0) {
            lattice.capacitance[axis][node] = Infinity;
            continue;
          }
          const widthMm =
            lossWidthMm(crossLines, line + skipped, crossRuns[cell], substrate) * (skipped > 0 && line === 0 ? 0.5 : 1);
          lattice.conductance[axis][node] += widthMm / (surfaceResistance(thicknessMm, hz) * cellMm[axis][cell]);
        }
      }
    });
  }
}

/** Lays the ground and the top copper: ideal sheets, or with the skin resistance that they have at `hz`. */
export function addCopper(lattice: Lattice, mesh: Mesh, layout: Layout, hz: number): void {
  addSheet(lattice, mesh, mesh.ground, [layout.board], layout.substrate, hz);
  addSheet(lattice, mesh, mesh.top, layout.copper, layout.substrate, hz);
}
