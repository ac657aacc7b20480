import { bisectLeft, bisectRight } from 'd3-array';
import type { Range } from './chart-spec.ts';
import type { Curve } from './curves.ts';

/**
 * The indices worth drawing when `xRange` is `columns` pixels wide: the lowest and the highest point of each column,
 * so no dip or peak is lost, and one point beyond each end, so the line reaches the frame.
 */
export function thin({ x, y }: Curve, [from, to]: Range, columns: number): number[] {
  const [start, end] = [bisectLeft(x, from), bisectRight(x, to)];
  const kept = start > 0 ? [start - 1] : [];
  const perColumn = (to - from) / columns;
  for (let index = start; index < end;) {
    // Columns are counted from zero rather than from the frame, so the picture does not shimmer as it pans.
    const columnEnd = (Math.floor(x[index] / perColumn) + 1) * perColumn;
    let [lowest, highest] = [index, index];
    for (index++; index < end && x[index] < columnEnd; index++) {
      if (y[index] < y[lowest]) lowest = index;
      else if (y[index] > y[highest]) highest = index;
    }
    kept.push(Math.min(lowest, highest));
    if (lowest !== highest) kept.push(Math.max(lowest, highest));
  }
  if (end < x.length) kept.push(end);
  return kept;
}
