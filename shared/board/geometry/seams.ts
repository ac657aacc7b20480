import { leftOf, stepped, unitStep } from './rays.ts';
import { ringsOf, shapeBounds, type Ring, type Shape, type Vertex } from './shape.ts';

/** No etching opens a gap this narrow. CAD programs leave them where two pours abut, between strokes, and round pads in pours. */
export const SEAM_MM = 0.015;
const SHORTEST_MM = 0.15;
/** How far a patch laps onto the copper, so that rounding leaves no seam of its own. */
const LAP_MM = 2e-5;

interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly step: Vertex;
  readonly length: number;
}

/** The strip between two edges that face each other across a seam. */
function patchBetween({ from, step, length }: Edge, other: Edge): Ring | undefined {
  if (step[0] * other.step[0] + step[1] * other.step[1] > -0.9999) return undefined;
  const along = ([x, y]: Vertex): number => (x - from[0]) * step[0] + (y - from[1]) * step[1];
  const outside = ([x, y]: Vertex): number => (x - from[0]) * step[1] - (y - from[1]) * step[0];
  const [near, far] = [along(other.to), along(other.from)];
  const ends = [Math.max(0, near), Math.min(length, far)];
  const gaps = ends.map(
    (mm) => outside(other.to) + ((outside(other.from) - outside(other.to)) * (mm - near)) / (far - near),
  );
  if (ends[1] - ends[0] < SHORTEST_MM || gaps.some((gap) => gap < -LAP_MM || gap > SEAM_MM)) return undefined;
  const corner = (end: number, out: number): Vertex => stepped(stepped(from, step, ends[end]), leftOf(step), -out);
  return [corner(0, -LAP_MM), corner(0, gaps[0] + LAP_MM), corner(1, gaps[1] + LAP_MM), corner(1, -LAP_MM)];
}

/** Anticlockwise rings that fill the copper's straight seams. */
export function seamPatches(copper: Shape): Ring[] {
  const [x0, y0, x1, y1] = shapeBounds(copper);
  const cellMm = Math.max(1, (x1 - x0) / 200, (y1 - y0) / 200);
  const cells = new Map<number, Edge[]>();
  const patches: Ring[] = [];
  for (const ring of ringsOf(copper)) {
    ring.forEach((to, index) => {
      const from = ring.at(index - 1)!;
      const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
      if (length < SHORTEST_MM) return;
      const edge: Edge = { from, to, length, step: unitStep(from, to) };
      const keys = new Set<number>();
      const count = Math.ceil((2 * length) / cellMm);
      for (let at = 0; at <= count; at++) {
        const [x, y] = stepped(from, edge.step, (length * at) / count);
        for (const dx of [-0.3, 0.3])
          for (const dy of [-0.3, 0.3])
            keys.add(Math.floor((x - x0) / cellMm + dx) * 1000 + Math.floor((y - y0) / cellMm + dy));
      }
      const met = new Set<Edge>();
      for (const key of keys) {
        for (const other of cells.get(key) ?? []) {
          const patch = patchBetween(edge, other);
          if (patch && met.size < met.add(other).size) patches.push(patch);
        }
        if (!cells.get(key)?.push(edge)) cells.set(key, [edge]);
      }
    });
  }
  return patches;
}
