import type { Box, Point } from '#base/math/plane.ts';

/** Maps the page's mm to pixels. */
export interface Viewport {
  readonly pixelsPerMm: number;
  /** Where the page's origin lies, in pixels. */
  readonly origin: Point;
}

export const toPixels = ({ pixelsPerMm, origin }: Viewport, { x, y }: Point): Point => ({
  x: origin.x + pixelsPerMm * x,
  y: origin.y + pixelsPerMm * y,
});

/** The largest view of `mm` that is centred in `pixels`. */
export function fitted(mm: Box, pixels: Box): Viewport {
  const pixelsPerMm = Math.max(1e-3, Math.min(pixels.width / mm.width, pixels.height / mm.height));
  return {
    pixelsPerMm,
    origin: {
      x: pixels.x + pixels.width / 2 - pixelsPerMm * (mm.x + mm.width / 2),
      y: pixels.y + pixels.height / 2 - pixelsPerMm * (mm.y + mm.height / 2),
    },
  };
}

/** Magnified, with the pixel `about` staying where it is. */
export const zoomed = ({ pixelsPerMm, origin }: Viewport, factor: number, about: Point): Viewport => ({
  pixelsPerMm: factor * pixelsPerMm,
  origin: { x: about.x + factor * (origin.x - about.x), y: about.y + factor * (origin.y - about.y) },
});

export const panned = ({ pixelsPerMm, origin }: Viewport, x: number, y: number): Viewport => ({
  pixelsPerMm,
  origin: { x: origin.x + x, y: origin.y + y },
});
