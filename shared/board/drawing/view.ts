import type { Box, Point } from '#base/math/plane.ts';
import { ringBounds, type Rect, type Vertex } from '../geometry/shape.ts';
import { boardVertex, pagePoint, pageTransform, type Page } from './page.ts';
import type { Detail } from './shape-path.ts';
import { toPixels, type Viewport } from './viewport.ts';

/** Maps the board's mm to pixels. */
export interface View extends Viewport {
  readonly page: Page;
}

const TOLERANCE_PIXELS = 0.4;

export const pixelOf = (view: View, vertex: Vertex): Point => toPixels(view, pagePoint(view.page, vertex));

export const vertexAt = ({ page, origin, pixelsPerMm }: View, { x, y }: Point): Vertex =>
  boardVertex(page, { x: (x - origin.x) / pixelsPerMm, y: (y - origin.y) / pixelsPerMm });

export const viewTransform = ({ page, origin, pixelsPerMm }: View): string =>
  `translate(${origin.x} ${origin.y}) scale(${pixelsPerMm}) ${pageTransform(page)}`;

const rectInView = (view: View, { x, y, width, height }: Box): Rect =>
  ringBounds([vertexAt(view, { x, y }), vertexAt(view, { x: x + width, y: y + height })]);

/** What must be drawn to fill `frame`. It changes in steps, so that most pans and zooms need no new paths. */
export function detailFor(view: View, frame: Box): Detail {
  const toleranceMm = 2 ** Math.floor(Math.log2(TOLERANCE_PIXELS / view.pixelsPerMm));
  const stepMm = 512 * toleranceMm;
  const [x0, y0, x1, y1] = rectInView(view, frame).map((mm) => Math.floor(mm / stepMm) * stepMm);
  return { toleranceMm, window: [x0 - stepMm, y0 - stepMm, x1 + 2 * stepMm, y1 + 2 * stepMm] };
}
