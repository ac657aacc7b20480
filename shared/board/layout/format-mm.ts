import type { Rect } from './layout.ts';

export const formatMm = (mm: number): string => String(Number(mm.toFixed(3)));

/** Length along the signal's path first, as the board is drawn. */
export const boardSize = ([x0, y0, x1, y1]: Rect): string =>
  `${Number((y1 - y0).toFixed(1))} × ${Number((x1 - x0).toFixed(1))} mm`;
