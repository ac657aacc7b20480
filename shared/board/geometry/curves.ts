// Curves as chords. Their vertices lie a little outside an arc, so that the area within is true.
import type { Ring, Vertex } from './shape.ts';

/** The most that a chord would sag. It strays from the curve by two thirds of this. */
export const SAG_MM = 0.004;
const WIDEST_STEP = Math.PI / 8;
const TURN = 2 * Math.PI;

const chordCount = (radius: number, sweep: number): number =>
  Math.min(4096, Math.ceil(Math.abs(sweep) / Math.min(WIDEST_STEP, Math.sqrt((8 * SAG_MM) / Math.abs(radius))) - 1e-9));

export function circleRing([x, y]: Vertex, diameter: number): Ring {
  const count = 4 * chordCount(diameter / 2, TURN / 4);
  const step = TURN / count;
  const radius = (diameter / 2) * Math.sqrt(step / Math.sin(step));
  return Array.from({ length: count }, (_, at) => [x + radius * Math.cos(at * step), y + radius * Math.sin(at * step)]);
}

/** The vertices after `from`, up to `to`. `sweep` is in radians, anticlockwise. Unequal radii are blended. */
export function arcTo(from: Vertex, to: Vertex, [x, y]: Vertex, sweep: number): Vertex[] {
  const [first, last] = [Math.hypot(from[0] - x, from[1] - y), Math.hypot(to[0] - x, to[1] - y)];
  const count = Math.max(2, chordCount(first, sweep));
  const step = sweep / count;
  if (!(first * step * step > 1e-5)) return [to];
  // The fan's area, sin(step) (2k + (n - 2) k^2), equals the sector's, n step.
  const wanted = (count * step) / Math.sin(step);
  const swell = wanted / (1 + Math.sqrt(1 + (count - 2) * wanted));
  const start = Math.atan2(from[1] - y, from[0] - x);
  const vertices = Array.from({ length: count - 1 }, (_, index): Vertex => {
    const [radius, angle] = [swell * (first + ((last - first) * (index + 1)) / count), start + (index + 1) * step];
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
  return [...vertices, to];
}

/** The angle from one point to another about a centre: up to a whole turn, which is what equal points give. */
export function sweepAbout(from: Vertex, to: Vertex, [x, y]: Vertex, clockwise: boolean): number {
  const turned = Math.atan2(to[1] - y, to[0] - x) - Math.atan2(from[1] - y, from[0] - x);
  const size = (((clockwise ? -turned : turned) % TURN) + TURN) % TURN || TURN;
  return clockwise ? -size : size;
}

/** `bulge` is the tangent of a quarter of the sweep. */
export function bulgeTo(from: Vertex, to: Vertex, bulge: number): Vertex[] {
  if (Math.abs(bulge) < 1e-7) return [to];
  const lean = (1 - bulge * bulge) / (4 * bulge);
  const centre: Vertex = [
    (from[0] + to[0]) / 2 - lean * (to[1] - from[1]),
    (from[1] + to[1]) / 2 + lean * (to[0] - from[0]),
  ];
  return arcTo(from, to, centre, 4 * Math.atan(bulge));
}

/** The arc that passes through `middle`. */
export function arcThrough(from: Vertex, middle: Vertex, to: Vertex): Vertex[] {
  if (from[0] === to[0] && from[1] === to[1])
    return arcTo(from, to, [(from[0] + middle[0]) / 2, (from[1] + middle[1]) / 2], TURN);
  const [ax, ay, bx, by] = [middle[0] - from[0], middle[1] - from[1], to[0] - middle[0], to[1] - middle[1]];
  return bulgeTo(from, to, Math.tan(Math.atan2(ax * by - ay * bx, ax * bx + ay * by) / 2));
}

/** Any smooth curve, from its value at the first of `knots` to that at the last. */
export function traceCurve(at: (t: number) => Vertex, knots: readonly number[], sagMm = SAG_MM): Vertex[] {
  const vertices = [at(knots[0])];
  function trace(t0: number, a: Vertex, t1: number, b: Vertex, depth: number): void {
    const middle = at((t0 + t1) / 2);
    const [dx, dy] = [b[0] - a[0], b[1] - a[1]];
    const length = Math.hypot(dx, dy);
    const sag = length > 0 ? ((middle[0] - a[0]) * dy - (middle[1] - a[1]) * dx) / length : 0;
    if (depth < 1 || (depth < 10 && (Math.abs(sag) > Math.min(3 * sagMm, length / 10) || (depth < 2 && sag !== 0)))) {
      trace(t0, a, (t0 + t1) / 2, middle, depth + 1);
      trace((t0 + t1) / 2, middle, t1, b, depth + 1);
      return;
    }
    // A parabola's segment is 4/3 of the triangle within it (Archimedes).
    if (Math.abs(sag) > 1e-6)
      vertices.push([middle[0] + (sag * dy) / (3 * length), middle[1] - (sag * dx) / (3 * length)]);
    vertices.push(b);
  }
  for (let index = 1; index < knots.length; index++)
    if (knots[index] !== knots[index - 1]) trace(knots[index - 1], vertices.at(-1)!, knots[index], at(knots[index]), 0);
  return vertices;
}

/** A NURBS curve, by de Boor's algorithm. It needs `degree + 1` more knots than points. */
export function traceSpline(
  degree: number,
  points: readonly Vertex[],
  knots: readonly number[],
  weights: readonly number[] = [],
  sagMm = SAG_MM,
): Vertex[] {
  let span = degree;
  function at(t: number): Vertex {
    while (span > degree && (t < knots[span] || knots[span] === knots[span + 1])) span--;
    while (span < points.length - 1 && (t > knots[span + 1] || knots[span] === knots[span + 1])) span++;
    const row = points.slice(span - degree, span + 1).map(([x, y], index) => {
      const weight = weights[span - degree + index] ?? 1;
      return [x * weight, y * weight, weight];
    });
    for (let level = 1; level <= degree; level++) {
      for (let index = degree; index >= level; index--) {
        const low = knots[span - degree + index];
        const share = (t - low) / (knots[span + 1 + index - level] - low || 1);
        row[index] = row[index].map((value, axis) => (1 - share) * row[index - 1][axis] + share * value);
      }
    }
    return [row[degree][0] / row[degree][2], row[degree][1] / row[degree][2]];
  }
  return traceCurve(at, knots.slice(degree, points.length + 1), sagMm);
}
