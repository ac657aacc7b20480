import { UserError } from '#base/user-error.ts';
import { copperGrid, gridRects } from './copper-grid.ts';
import { rect, type Layout, type Rect } from './layout.ts';

/**
 * The board with `overEtchMm` lost from each copper edge (gained, if negative). It works on the union, so abutting
 * rectangles stay joined, and copper that the board's outline cuts still reaches that outline.
 */
export function etch(layout: Layout, overEtchMm: number): Layout {
  if (overEtchMm === 0) return layout;
  const { board } = layout;
  const grow = ([x0, y0, x1, y1]: Rect): Rect => {
    const by = Math.abs(overEtchMm);
    return rect(
      Math.max(board[0], x0 - by),
      Math.max(board[1], y0 - by),
      Math.min(board[2], x1 + by),
      Math.min(board[3], y1 + by),
    );
  };
  const complement = (rects: readonly Rect[]): Rect[] => {
    const grid = copperGrid(rects, [board]);
    return gridRects({ ...grid, filled: (i, j) => i < grid.xs.length - 1 && !grid.filled(i, j) });
  };
  const copper = overEtchMm < 0 ? layout.copper.map(grow) : complement(complement(layout.copper).map(grow));
  const ports = layout.ports.map((port) => ({ ...port, width: port.width - 2 * overEtchMm }));
  if (copper.length === 0 || ports.some((port) => port.width <= 0)) {
    throw new UserError(
      'layout.etched-away',
      `An over-etch of ${overEtchMm} mm removes the feed line. Give a smaller overEtch.`,
    );
  }
  return { ...layout, copper, ports };
}
