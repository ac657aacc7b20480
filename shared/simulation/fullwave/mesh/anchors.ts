import { portSide } from '#board/layout/check-layout.ts';
import { sortedCoordinates } from '#board/layout/copper-grid.ts';
import type { Layout } from '#board/layout/layout.ts';
import { copperRuns, linesOn, type Run } from './copper-scan.ts';

/** A place where the mesh must have a line, and the cell size wanted beside it. */
export interface Anchor {
  readonly mm: number;
  readonly cellMm: number;
  /** Its pull when it shares a line with a neighbour. */
  readonly weight: number;
}

/** The outline carries less current than a strip's edge, so it makes do with larger cells. */
const OUTLINE_CELL_RATIO = 1.6;
/** Anchors nearer than this share of an edge cell share a line: a sliver cell would set the whole grid's time step. */
const SLIVER_SHARE = 0.5;
const IMMOVABLE = 1e12;

/** On a grid, a thin sheet acts as if it reached this far beyond its last line. */
export const sheetOverhangMm = (cellMm: number, layerMm: number): number => Math.hypot(cellMm, layerMm) / 4;

function crossings({ copper }: Layout, axis: 0 | 1): { run: Run; lengthMm: number }[] {
  const cuts = sortedCoordinates(copper.flatMap((rect) => [rect[1 - axis], rect[3 - axis]]));
  return cuts
    .slice(1)
    .flatMap((end, index) =>
      copperRuns(copper, axis, (cuts[index] + end) / 2).map((run) => ({ run, lengthMm: end - cuts[index] })),
    );
}

/** Joins the nearest pair again and again. Ties are joined together, which keeps a symmetric board symmetric. */
function shareLines(anchors: readonly Anchor[], leastMm: number): Anchor[] {
  let current = [...anchors].sort((a, b) => a.mm - b.mm);
  for (;;) {
    const gaps = current.slice(1).map((anchor, index) => anchor.mm - current[index].mm);
    const nearest = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
    if (nearest >= leastMm) return current;
    const joined = [current[0]];
    gaps.forEach((gap, index) => {
      const [a, b] = [joined[joined.length - 1], current[index + 1]];
      if (gap > nearest + 1e-7) return void joined.push(b);
      const weight = a.weight + b.weight;
      joined[joined.length - 1] = {
        mm: a.mm + ((b.mm - a.mm) * b.weight) / weight,
        cellMm: Math.min(a.cellMm, b.cellMm),
        weight,
      };
    });
    current = joined;
  }
}

/** Lines just inside every copper and ground edge along one axis, and exactly on each port's reference plane. */
export function boardAnchors(
  layout: Layout,
  axis: 0 | 1,
  cellMm: number,
  layerMm: number,
  mirrored: boolean,
): Anchor[] {
  const [low, high] = [layout.board[axis], layout.board[axis + 2]];
  const strips = crossings(layout, axis);
  const edges = strips.flatMap(({ run: [from, to], lengthMm }) => {
    const inset = Math.min(sheetOverhangMm(cellMm, layerMm), (to - from) / 2);
    // A narrow strip pulls harder, as it has less room to lose its line.
    const weight = lengthMm * (1 + cellMm / (to - from));
    return [from + inset, to - inset].map((mm) => ({ mm, cellMm, weight }));
  });
  const outlineCellMm = OUTLINE_CELL_RATIO * cellMm;
  const outline = ([1, -1] as const).map((inward) => {
    const edge = inward > 0 ? low : high;
    const hasPort = layout.ports
      .map((port) => portSide(layout, port))
      .some((side) => side.axis === axis && side.inward === inward);
    return hasPort
      ? { mm: edge, cellMm, weight: IMMOVABLE }
      : { mm: edge + inward * sheetOverhangMm(outlineCellMm, layerMm), cellMm: outlineCellMm, weight: 1 };
  });
  const mirror = mirrored ? [{ mm: (low + high) / 2, cellMm: Infinity, weight: IMMOVABLE }] : [];
  const anchors = shareLines([...edges, ...outline, ...mirror], SLIVER_SHARE * cellMm);

  // No strip may fall between two lines, however fine it is.
  for (const { run } of strips.sort((a, b) => a.run[1] - a.run[0] - (b.run[1] - b.run[0]))) {
    const [first, last] = linesOn(
      anchors.map((anchor) => anchor.mm),
      run,
    );
    if (first > last) anchors.splice(first, 0, { mm: (run[0] + run[1]) / 2, cellMm, weight: 1 });
  }
  return anchors;
}
