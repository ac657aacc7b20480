import type { Layout } from '#board/layout/layout.ts';
import { sheetOverhangMm } from '../mesh/anchors.ts';
import type { Mesh } from '../mesh/board-mesh.ts';
import { copperRuns, linesOn, type Run } from '../mesh/copper-scan.ts';
import { lineCorrector, type LineCorrection } from '../subcell/line-corrections.ts';
import type { Lattice } from './lattice.ts';

/** Scales the links along `axis` in the plane z = `level`, and the inductors that carry a wave across them. */
function applyCorrections(lattice: Lattice, axis: 0 | 1, level: number, byLine: readonly LineCorrection[]): void {
  const { size, stride, capacitance, conductance, reluctance } = lattice;
  const other = 1 - axis;
  byLine.forEach((here, line) => {
    const next = byLine[line + 1] ?? here;
    const skipped = here.air.sideways.length - size[axis];
    for (let index = 0; index < size[axis]; index++) {
      const node = index * stride[axis] + line * stride[other] + level * stride[2];
      const at = index + skipped;
      capacitance[axis][node] *= here.capacitance.sideways[at];
      conductance[axis][node] *= here.capacitance.sideways[at];
      reluctance[2][node] *= (here.air.sideways[at] + next.air.sideways[at]) / 2;
      for (const upright of [node - stride[2], node]) {
        capacitance[2][upright] *= here.capacitance.upright[at];
        conductance[2][upright] *= here.capacitance.upright[at];
        reluctance[axis][upright] *= (here.air.upright[at] + next.air.upright[at]) / 2;
      }
    }
  });
}

/** The lines along an axis, with the half that a mirror plane leaves out put back. */
export function wholeLines({ lines, mirrored }: Mesh, axis: 0 | 1): Float64Array {
  if (!mirrored || axis === 1) return lines[axis];
  return Float64Array.from([
    ...lines[0]
      .slice(1)
      .map((mm) => 2 * lines[0][0] - mm)
      .reverse(),
    ...lines[0],
  ]);
}

/** The runs of copper along a mesh line that hold at least one node. */
export const meshedRuns = (layout: Layout, lines: Float64Array, axis: 0 | 1, position: number): Run[] =>
  copperRuns(layout.copper, axis, position).filter((run) => {
    const [first, last] = linesOn(lines, run);
    return first <= last;
  });

/** Moves the ground's edge from where the grid puts it to the outline, by the lattice's response to one scaled link. */
function groundCorrection(lines: Float64Array, board: Run | null, layerMm: number): LineCorrection {
  const factors = { sideways: new Float64Array(lines.length).fill(1), upright: new Float64Array(lines.length).fill(1) };
  if (board) {
    const [first, last] = linesOn(lines, board);
    for (const [cell, beyondMm] of [
      [first - 1, lines[first] - board[0]],
      [last, board[1] - lines[last]],
    ]) {
      const cellMm = lines[cell + 1] - lines[cell];
      const shift = Math.min(0.7, (beyondMm - sheetOverhangMm(cellMm, layerMm)) / cellMm);
      factors.sideways[cell] = Math.max(0.25, (1 + shift) / (1 - shift));
    }
  }
  return { capacitance: factors, air: factors };
}

export function addEdgeCorrections(lattice: Lattice, mesh: Mesh, layout: Layout): void {
  const z = mesh.lines[2];
  const correctLine = lineCorrector(layout.substrate, [...z.subarray(mesh.ground)], mesh.top - mesh.ground);
  const groundLayerMm = (z[mesh.ground + 1] - z[mesh.ground - 1]) / 2;
  for (const axis of [0, 1] as const) {
    const lines = wholeLines(mesh, axis);
    const positions = [...mesh.lines[1 - axis]];
    applyCorrections(
      lattice,
      axis,
      mesh.top,
      positions.map((mm) => correctLine(lines, meshedRuns(layout, lines, axis, mm))),
    );
    applyCorrections(
      lattice,
      axis,
      mesh.ground,
      positions.map((mm) => groundCorrection(lines, copperRuns([layout.board], axis, mm)[0] ?? null, groundLayerMm)),
    );
  }
}
