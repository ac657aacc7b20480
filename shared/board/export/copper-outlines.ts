import { copperGrid } from '../layout/copper-grid.ts';
import type { Rect } from '../layout/layout.ts';

export type Corner = readonly [x: number, y: number];

/** Anticlockwise, so that one step on in this list is a left turn. */
const STEPS = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
] as const;
/** For each step from a vertex, the cell on its left. The cell on its right is the entry before. */
const LEFT_CELLS = [
  [0, 0],
  [-1, 0],
  [-1, -1],
  [0, -1],
] as const;

/** The edges of the union of rectangles as closed loops: anticlockwise around copper, clockwise around holes. */
export function copperOutlines(copper: readonly Rect[]): Corner[][] {
  const { xs, ys, filled } = copperGrid(copper);
  const cell = (i: number, j: number, side: number): boolean =>
    filled(i + LEFT_CELLS[side][0], j + LEFT_CELLS[side][1]);
  const isEdge = (i: number, j: number, heading: number): boolean =>
    cell(i, j, heading) && !cell(i, j, (heading + 3) % 4);
  const walkedEast = new Set<number>();

  const walk = (startI: number, startJ: number): Corner[] => {
    const corners: Corner[] = [];
    let [i, j, heading] = [startI, startJ, 0];
    do {
      if (heading === 0) walkedEast.add(i * ys.length + j);
      i += STEPS[heading][0];
      j += STEPS[heading][1];
      // Turning left first keeps apart two pieces that touch only at a corner.
      const turn = [1, 0].find((quarters) => isEdge(i, j, (heading + quarters) % 4)) ?? 3;
      if (turn !== 0) corners.push([xs[i], ys[j]]);
      heading = (heading + turn) % 4;
    } while (i !== startI || j !== startJ || heading !== 0);
    return corners;
  };

  const loops: Corner[][] = [];
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++)
      if (isEdge(i, j, 0) && !walkedEast.has(i * ys.length + j)) loops.push(walk(i, j));
  }
  return loops;
}

export const rectCorners = ([x0, y0, x1, y1]: Rect): Corner[] => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
