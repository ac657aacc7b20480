// Ports and parts, in pixels, so that they can be seen at any magnification.
import type { Point } from '#base/math/plane.ts';
import type { Vertex } from '../geometry/shape.ts';
import { portDirection, type LumpedPart, type PcbPort } from '../pcb/pcb.ts';
import { circlePath } from './shape-path.ts';
import { pixelOf, type View } from './view.ts';

export interface FittingMark {
  readonly path: string;
  /** The middle of its label. */
  readonly label: Point;
}

const ARROW_PIXELS = 7;

const tidy = (pixels: number): number => Number(pixels.toFixed(1));
const through = (...points: Point[]): string => `M${points.map(({ x, y }) => `${tidy(x)} ${tidy(y)}`).join(' ')}`;

/** Places points by their distance along and across the line from one vertex to another. */
function axes(view: View, from: Vertex, to: Vertex): { length: number; at: (along: number, across: number) => Point } {
  const [a, b] = [pixelOf(view, from), pixelOf(view, to)];
  const length = Math.hypot(b.x - a.x, b.y - a.y);
  const [dx, dy] = length > 0 ? [(b.x - a.x) / length, (b.y - a.y) / length] : [1, 0];
  return { length, at: (along, across) => ({ x: a.x + along * dx - across * dy, y: a.y + along * dy + across * dx }) };
}

export function portMark(view: View, port: PcbPort): FittingMark {
  const here: Vertex = [port.x, port.y];
  const half = Math.max(4, (port.width * view.pixelsPerMm) / 2);
  if (port.kind === 'probe') {
    const { x, y } = pixelOf(view, here);
    return { path: circlePath(tidy(x), tidy(y), tidy(half + 2)), label: { x, y: y - half - 12 } };
  }
  if (port.kind === 'pads') {
    const { length, at } = axes(view, here, port.to);
    const tip = through(at(0, 0), at(ARROW_PIXELS, 4), at(ARROW_PIXELS, -4));
    const bar = through(at(length, -half), at(length, half));
    return { path: `${tip}z${through(at(0, 0), at(length, 0))}${bar}`, label: at(length / 2, -half - 12) };
  }
  const [dx, dy] = portDirection(port);
  const { at } = axes(view, here, [port.x + dx, port.y + dy]);
  const tip = through(at(-1, 0), at(-1 - ARROW_PIXELS, 4), at(-1 - ARROW_PIXELS, -4));
  return { path: `${through(at(0, -half), at(0, half))}${tip}z`, label: at(-ARROW_PIXELS - 13, 0) };
}

export function partMark(view: View, { from, to, width }: LumpedPart): FittingMark & { lengthPixels: number } {
  const { length, at } = axes(view, from, to);
  const half = Math.max(1.5, (width * view.pixelsPerMm) / 2);
  return {
    path: `${through(at(0, -half), at(length, -half), at(length, half), at(0, half))}z`,
    label: at(length / 2, 0),
    lengthPixels: length,
  };
}
