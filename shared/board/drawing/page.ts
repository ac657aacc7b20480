import type { Box, Point } from '#base/math/plane.ts';
import { isImported, type Board } from '../filtenna/board.ts';
import { roundMm, type Rect, type Vertex } from '../geometry/shape.ts';

/**
 * How a board lies on the page, whose unit is the mm and whose y runs down. Both ways show it from above: `upright` as
 * its CAD program did, and `turned` by a right angle so that a design's signal runs to the right.
 */
export type Page = 'upright' | 'turned';

export const pageOf = (board: Board): Page => (isImported(board) ? 'upright' : 'turned');

export const pagePoint = (page: Page, [x, y]: Vertex): Point => (page === 'turned' ? { x: y, y: x } : { x, y: 0 - y });

export const boardVertex = (page: Page, { x, y }: Point): Vertex => (page === 'turned' ? [y, x] : [x, 0 - y]);

export function pageBox(page: Page, [x0, y0, x1, y1]: Rect): Box {
  const [a, b] = [pagePoint(page, [x0, y0]), pagePoint(page, [x1, y1])];
  return {
    x: Math.min(a.x, b.x),
    y: Math.min(a.y, b.y),
    width: roundMm(Math.abs(b.x - a.x)),
    height: roundMm(Math.abs(b.y - a.y)),
  };
}

/** The SVG transform from the board's coordinates to the page's. */
export const pageTransform = (page: Page): string => (page === 'turned' ? 'matrix(0 1 1 0 0 0)' : 'scale(1 -1)');

export const grownBox = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export function bounds(rects: readonly Rect[]): Rect {
  const side = (index: number): number[] => rects.map((rect) => rect[index]);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}
