import { traceStyle } from '#figures/chart/palette.ts';
import { drawRoughLine } from '#figures/chart/rough-line.ts';
import type { Line, Scene } from '#figures/chart/scene.ts';

export type Scheme = 'light' | 'dark';

/** A line with fewer points is always stroked, and so keeps its dashes. */
const DENSE_POINTS = 600;

const images = new WeakMap<HTMLCanvasElement, ImageData>();

/** `#rrggbb` as the bytes R, G, B, A of a little-endian word. */
const packed = (hex: string): number => parseInt(`ff${hex.slice(5, 7)}${hex.slice(3, 5)}${hex.slice(1, 3)}`, 16);

function stroke(
  context: CanvasRenderingContext2D,
  { points, style, width = 1, dash = [] }: Line,
  scheme: Scheme,
): void {
  context.strokeStyle = traceStyle(style)[scheme];
  context.lineWidth = width;
  context.lineJoin = 'round';
  context.setLineDash([...dash]);
  context.beginPath();
  for (let index = 0, drawing = false; index < points.length; index += 2) {
    if (drawing) context.lineTo(points[index], points[index + 1]);
    else context.moveTo(points[index], points[index + 1]);
    drawing = !Number.isNaN(points[index + 1]);
  }
  if (points.length === 2) context.arc(points[0], points[1], width, 0, 2 * Math.PI);
  context.stroke();
}

/** Paints a scene's traces on a canvas that covers the whole chart, at `scale` device pixels to one. */
export function paintLines(
  canvas: HTMLCanvasElement,
  scene: Scene,
  scheme: Scheme,
  scale: number,
  rough: boolean,
): void {
  // This asks for a canvas drawn by the processor: graphics drivers are slow at long, jagged paths.
  const context = canvas.getContext('2d', { willReadFrequently: true })!;
  const { width, height } = canvas;
  const { x, y, width: plotWidth, height: plotHeight } = scene.plot;
  const roughLines = rough ? scene.lines.filter(({ points }) => points.length / 2 > DENSE_POINTS) : [];
  context.reset();
  if (roughLines.length > 0) {
    let image = images.get(canvas);
    if (image?.width !== width || image.height !== height) images.set(canvas, (image = new ImageData(width, height)));
    const bitmap = { pixels: new Uint32Array(image.data.buffer).fill(0), width, height };
    for (const { points, style } of roughLines) {
      drawRoughLine(bitmap, points, packed(traceStyle(style)[scheme]), scale, Math.max(1, Math.round(1.7 * scale)));
    }
    context.putImageData(image, 0, 0, x * scale, y * scale, plotWidth * scale, plotHeight * scale);
  }
  context.scale(scale, scale);
  // A trace at 0 dB lies on the frame, and should show whole.
  context.rect(x, y - 1, plotWidth, plotHeight + 2);
  context.clip();
  for (const line of scene.lines) if (!roughLines.includes(line)) stroke(context, line, scheme);
}
