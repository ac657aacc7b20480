import { distanceBetween, leftOf, stepped, unitStep } from '../geometry/rays.ts';
import { ringsOf, type Polygon, type Ring, type Shape, type Vertex } from '../geometry/shape.ts';

/** Where a strip of copper stops. */
export interface LineEnd {
  /** The middle of the last place where it has its full width. */
  readonly at: Vertex;
  /** The unit step from there into the strip. */
  readonly inward: Vertex;
  readonly width: number;
  /** How far a round or chamfered cap reaches behind `at`. */
  readonly capMm: number;
  readonly piece: Polygon;
}

const NARROWEST_MM = 0.04;
/** Rounding leaves steps of this size where a pad and its track meet. */
const DUST_MM = 0.004;
const DEGREE = Math.PI / 180;

const dot = (a: Vertex, b: Vertex): number => a[0] * b[0] + a[1] * b[1];
const between = (a: Vertex, b: Vertex): Vertex => [b[0] - a[0], b[1] - a[1]];

/** Without the vertices that lie within dust of the straight way past them. */
function withoutDust(ring: Ring): Ring {
  const kept: Vertex[] = [];
  ring.forEach((vertex, index) => {
    const [before, after] = [kept.at(-1) ?? ring[ring.length - 1], ring[index + 1] ?? kept[0] ?? ring[0]];
    const [a, b] = [distanceBetween(before, vertex), distanceBetween(vertex, after)];
    const isFlat = dot(unitStep(before, vertex), unitStep(vertex, after)) > Math.cos(0.5 * DEGREE);
    if (!isFlat && !(a < DUST_MM && b > 0)) kept.push(vertex);
  });
  return kept;
}

/** An end is a run of left turns, about half a turn in all, between two sides that are longer than its own steps. */
function endsOfRing(ring: Ring, piece: Polygon): LineEnd[] {
  const count = ring.length;
  const vertex = (index: number): Vertex => ring[(index + count) % count];
  const steps = ring.map((_, index) => unitStep(vertex(index), vertex(index + 1)));
  const lengths = ring.map((_, index) => distanceBetween(vertex(index), vertex(index + 1)));
  const turns = steps.map((after, index) => {
    const before = steps[(index + count - 1) % count];
    return Math.atan2(dot(leftOf(before), after), dot(before, after));
  });

  const ends: LineEnd[] = [];
  for (let first = 0; first < count; first++) {
    const sideIn = (first + count - 1) % count;
    if (turns[first] <= 0) continue;
    let [turned, walked] = [turns[first], 0];
    for (let last = first + 1; last < first + count - 1; last++) {
      const sideOut = last % count;
      walked += lengths[(last - 1) % count];
      turned += turns[sideOut];
      const isFlat = last === first + 1;
      if (turns[sideOut] < -10 * DEGREE || turned > 235 * DEGREE || (!isFlat && walked > 12 * lengths[sideIn])) break;
      if (
        isFlat
          ? turned < 75 * DEGREE || turns[sideOut] < 25 * DEGREE || turns[first] < 25 * DEGREE
          : turned < 160 * DEGREE
      )
        continue;
      const [a, b] = [vertex(first), vertex(last)];
      const inward = isFlat ? leftOf(steps[first]) : unitStep(steps[sideIn], steps[sideOut]);
      const width = -dot(between(a, b), leftOf(inward));
      if (width < NARROWEST_MM) continue;
      const skew = dot(between(a, b), inward);
      const at = stepped([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], inward, Math.abs(skew) / 2);
      let capMm = 0;
      for (let index = first; index <= last; index++) capMm = Math.max(capMm, -dot(between(at, vertex(index)), inward));
      const shortestSide = Math.min(lengths[sideIn], lengths[sideOut]);
      // Half a chamfer is no end, nor is part of a circle.
      const isEnd = isFlat
        ? turned > 135 * DEGREE || (Math.abs(turns[first] - turns[sideOut]) < 10 * DEGREE && shortestSide > 1.5 * width)
        : turned < 200 * DEGREE && capMm < 0.75 * width && shortestSide > Math.max(0.3 * capMm, 0.15 * width);
      if (isEnd) ends.push({ at, inward, width, capMm, piece });
    }
  }
  return ends;
}

/** Every flat, round or chamfered end of the copper. Each side of a rectangle is one. */
export const lineEnds = (copper: Shape): LineEnd[] =>
  copper.flatMap((piece) => ringsOf([piece]).flatMap((ring) => endsOfRing(withoutDust(ring), piece)));
