import { nearestEdgePoint, ringsOf, type Shape, type Vertex } from '../geometry/shape.ts';

export const distanceMm = (a: Vertex, b: Vertex): number => Math.hypot(b[0] - a[0], b[1] - a[1]);

/** The longest of 1, 2 and 5 times a power of ten that is at most `mostMm`. */
export function scaleBarMm(mostMm: number): number {
  const decade = 10 ** Math.floor(Math.log10(mostMm));
  return Number(([5, 2, 1].find((times) => times * decade <= mostMm)! * decade).toPrecision(1));
}

/**
 * Where a ruler's end goes: to a corner within reach, else to an edge, else where it was put. On an edge it prefers the
 * foot of the perpendicular from the ruler's other end, so that a width or a gap is measured square.
 */
export function snapped(shape: Shape, near: Vertex, reachMm: number, otherEnd?: Vertex): Vertex {
  let corner: Vertex | undefined;
  let least = reachMm;
  const edges: Vertex[][] = [];
  for (const ring of ringsOf(shape)) {
    for (let index = 0, before = ring.length - 1; index < ring.length; before = index++) {
      const a = ring[before];
      const b = ring[index];
      if (Math.min(a[0], b[0]) > near[0] + reachMm || Math.max(a[0], b[0]) < near[0] - reachMm) continue;
      if (Math.min(a[1], b[1]) > near[1] + reachMm || Math.max(a[1], b[1]) < near[1] - reachMm) continue;
      edges.push([a, b]);
      if (distanceMm(b, near) < least) [corner, least] = [b, distanceMm(b, near)];
    }
  }
  if (corner) return corner;
  const footOf = (edge: Vertex[], [x, y]: Vertex): Vertex => nearestEdgePoint([{ outer: edge, holes: [] }], x, y).point;
  const [edge] = edges.sort((a, b) => distanceMm(footOf(a, near), near) - distanceMm(footOf(b, near), near));
  if (!edge || distanceMm(footOf(edge, near), near) > reachMm) return near;
  const square = otherEnd && footOf(edge, otherEnd);
  return square && distanceMm(square, near) < 2 * reachMm ? square : footOf(edge, near);
}
