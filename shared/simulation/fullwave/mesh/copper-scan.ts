import { SAME_MM, type Rect } from '#board/layout/layout.ts';

/** [from, to] in mm. */
export type Run = readonly [number, number];

/** The copper that a straight line along `axis` (0 for x, 1 for y) crosses, at `position` on the other axis. */
export function copperRuns(copper: readonly Rect[], axis: 0 | 1, position: number): Run[] {
  const other = 1 - axis;
  const crossed = copper
    .filter((rect) => rect[other] - SAME_MM <= position && position <= rect[other + 2] + SAME_MM)
    .sort((a, b) => a[axis] - b[axis]);
  const runs: [number, number][] = [];
  for (const rect of crossed) {
    const last = runs.at(-1);
    if (last && rect[axis] <= last[1] + SAME_MM) last[1] = Math.max(last[1], rect[axis + 2]);
    else runs.push([rect[axis], rect[axis + 2]]);
  }
  return runs;
}

/** The first and last mesh line on a run; first exceeds last when there is none. */
export function linesOn(lines: ArrayLike<number>, [from, to]: Run): [number, number] {
  let first = 0;
  while (first < lines.length && lines[first] < from - SAME_MM) first++;
  let last = first - 1;
  while (last + 1 < lines.length && lines[last + 1] <= to + SAME_MM) last++;
  return [first, last];
}
