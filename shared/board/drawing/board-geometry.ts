// A board is drawn from above, turned so that the signal runs to the right: the page's x is the board's y, and the
// page's y (downwards) is the board's x. That is a rotation, not a mirror image. Units stay mm.
import type { Box, Point } from '#base/math/plane.ts';
import { portSide } from '../layout/check-layout.ts';
import { copperGrid, gridRects } from '../layout/copper-grid.ts';
import { roundMm, type Layout, type Rect } from '../layout/layout.ts';

export interface BoardGeometry {
  readonly outline: Box;
  /** The outline with any copper that overhangs it. */
  readonly extent: Box;
  /** One SVG path, so that no seams show between abutting rectangles. */
  readonly copperPath: string;
  /** `outward` is the unit step from the port away from the board. */
  readonly ports: readonly (Point & { readonly outward: Point })[];
}

export const pagePoint = (x: number, y: number): Point => ({ x: y, y: x });

export const pageBox = ([x0, y0, x1, y1]: Rect): Box => ({
  ...pagePoint(x0, y0),
  width: roundMm(y1 - y0),
  height: roundMm(x1 - x0),
});

export const grownBox = ({ x, y, width, height }: Box, by: number): Box => ({
  x: x - by,
  y: y - by,
  width: width + 2 * by,
  height: height + 2 * by,
});

export const rectsPath = (rects: readonly Rect[]): string =>
  gridRects(copperGrid(rects))
    .map(pageBox)
    .map(({ x, y, width, height }) => `M${x} ${y}h${width}v${height}h${-width}z`)
    .join('');

export function bounds(rects: readonly Rect[]): Rect {
  const side = (index: number): number[] => rects.map((rect) => rect[index]);
  return [Math.min(...side(0)), Math.min(...side(1)), Math.max(...side(2)), Math.max(...side(3))];
}

export function boardGeometry(layout: Layout): BoardGeometry {
  return {
    outline: pageBox(layout.board),
    extent: pageBox(bounds([layout.board, ...layout.copper])),
    copperPath: rectsPath(layout.copper),
    ports: layout.ports.map((port) => {
      const { axis, inward } = portSide(layout, port);
      return { ...pagePoint(port.x, port.y), outward: axis === 0 ? pagePoint(-inward, 0) : pagePoint(0, -inward) };
    }),
  };
}
