import { TOUCH_MM } from '../survey/shape-scan.ts';

/** The index of the first line at or beyond `mm`, or their count. */
export function lineFrom(lines: ArrayLike<number>, mm: number): number {
  let [low, high] = [0, lines.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lines[middle] < mm) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first and last line on a stretch; first exceeds last when there is none. */
export const linesOn = (lines: ArrayLike<number>, from: number, to: number): [number, number] => [
  lineFrom(lines, from - TOUCH_MM),
  lineFrom(lines, to + TOUCH_MM) - 1,
];

export function nearestLine(lines: ArrayLike<number>, mm: number): number {
  const above = Math.min(lines.length - 1, lineFrom(lines, mm));
  return above > 0 && mm - lines[above - 1] < lines[above] - mm ? above - 1 : above;
}

export const indices = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);
