import type { Polyline } from './polyline.ts';

export interface Bitmap {
  readonly pixels: Uint32Array;
  readonly width: number;
  readonly height: number;
}

/**
 * Sets the pixels along a line, `thickness` tall, without smoothing. For a dense, noisy trace this costs a small part
 * of a proper stroke, which is what lets it follow a drag. It relies on short segments: it clips by clamping their ends.
 */
export function drawRoughLine(
  bitmap: Bitmap,
  points: Polyline,
  colour: number,
  scale: number,
  thickness: number,
): void {
  const { pixels, width, height } = bitmap;
  let x0 = NaN;
  let y0 = NaN;
  for (let index = 0; index < points.length; index += 2) {
    const x1 = Math.max(-1, Math.min(width, points[index] * scale));
    const y1 = Math.max(-thickness, Math.min(height, points[index + 1] * scale - (thickness - 1) / 2));
    const steps = Math.ceil(Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0)));
    for (let step = 1; step <= steps; step++) {
      const column = Math.floor(x0 + ((x1 - x0) * step) / steps);
      const top = Math.floor(y0 + ((y1 - y0) * step) / steps);
      if (column < 0 || column >= width) continue;
      const end = Math.min(height, top + thickness);
      for (let row = Math.max(0, top); row < end; row++) pixels[row * width + column] = colour;
    }
    x0 = x1;
    y0 = y1;
  }
}
