import { ringsOf, type Shape, type Vertex } from './shape.ts';

/** From and to, in mm along a line. */
export type Stretch = readonly [number, number];

export const stepped = ([x, y]: Vertex, [dx, dy]: Vertex, mm: number): Vertex => [x + mm * dx, y + mm * dy];

export const stepBetween = (from: Vertex, to: Vertex): Vertex => [to[0] - from[0], to[1] - from[1]];

export const dot = (a: Vertex, b: Vertex): number => a[0] * b[0] + a[1] * b[1];

export const distanceBetween = (a: Vertex, b: Vertex): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

export function unitStep(from: Vertex, to: Vertex): Vertex {
  const length = distanceBetween(from, to) || 1;
  return [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
}

export const leftOf = ([dx, dy]: Vertex): Vertex => [-dy, dx];

/** Where the line through `origin` along a unit step lies inside the shape, in order. Behind the origin is negative. */
export function stretchesInside(shape: Shape, [x, y]: Vertex, [dx, dy]: Vertex): Stretch[] {
  const crossings: number[] = [];
  for (const ring of ringsOf(shape)) {
    for (let index = 0, before = ring.length - 1; index < ring.length; before = index++) {
      const a = ring[before];
      const b = ring[index];
      const sideA = (a[1] - y) * dx - (a[0] - x) * dy;
      const sideB = (b[1] - y) * dx - (b[0] - x) * dy;
      if (sideA > 0 === sideB > 0) continue;
      const share = sideA / (sideA - sideB);
      crossings.push((a[0] + share * (b[0] - a[0]) - x) * dx + (a[1] + share * (b[1] - a[1]) - y) * dy);
    }
  }
  crossings.sort((a, b) => a - b);
  return Array.from({ length: crossings.length / 2 }, (_, at) => [crossings[2 * at], crossings[2 * at + 1]]);
}

/** The stretch that holds `origin`, or that comes within `slackMm` of it. */
export const stretchAt = (shape: Shape, origin: Vertex, step: Vertex, slackMm = 1e-3): Stretch | undefined =>
  stretchesInside(shape, origin, step).find(([from, to]) => from <= slackMm && to >= -slackMm);
