import { DEGREE } from '#rf/constants.ts';
import { distanceBetween, dot, leftOf, stepBetween, stepped, unitStep } from '../geometry/rays.ts';
import { nearestEdgePoint, ringsOf, type Polygon, type Ring, type Shape, type Vertex } from '../geometry/shape.ts';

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

/** An end is a run of left turns, about half a turn in all, between two sides that run on straight. */
function endsOfRing(ring: Ring, piece: Polygon, outline: Shape): LineEnd[] {
  const count = ring.length;
  const wrap = (index: number): number => (index + 2 * count) % count;
  const steps = ring.map((from, index) => unitStep(from, ring[wrap(index + 1)]));
  const lengths = ring.map((from, index) => distanceBetween(from, ring[wrap(index + 1)]));
  const turns = steps.map((after, index) => {
    const before = steps[wrap(index - 1)];
    return Math.atan2(dot(leftOf(before), after), dot(before, after));
  });
  /** How far the edge keeps its direction, forwards or backwards from one of its steps. */
  function sideMm(step: number, way: number): number {
    let mm = 0;
    for (let gone = 0; gone < Math.min(count, 50); gone++) {
      const at = wrap(step + way * gone);
      if (dot(steps[at], steps[step]) < Math.cos(12 * DEGREE)) break;
      mm += lengths[at];
    }
    return mm;
  }

  const found: { end: LineEnd; flaw: number }[] = [];
  for (let first = 0; first < count; first++) {
    const sideIn = wrap(first - 1);
    if (turns[first] <= 0) continue;
    const sideInMm = sideMm(sideIn, -1);
    let [turned, walked] = [turns[first], 0];
    for (let last = first + 1; last < first + count - 1; last++) {
      const sideOut = wrap(last);
      walked += lengths[wrap(last - 1)];
      turned += turns[sideOut];
      const isFlat = last === first + 1;
      if (turns[sideOut] < -25 * DEGREE || turned > 235 * DEGREE || turned < 0 || (!isFlat && walked > 8 * sideInMm))
        break;
      if (isFlat ? turns[sideOut] <= 0 : Math.abs(turned - Math.PI) > 20 * DEGREE) continue;
      const [a, b] = [ring[first], ring[sideOut]];
      const inward = isFlat ? leftOf(steps[first]) : unitStep(steps[sideIn], steps[sideOut]);
      const width = -dot(stepBetween(a, b), leftOf(inward));
      if (width < NARROWEST_MM) continue;
      const at = stepped([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2], inward, Math.abs(dot(stepBetween(a, b), inward)) / 2);
      let capMm = 0;
      for (let index = first; index <= last; index++)
        capMm = Math.max(capMm, -dot(stepBetween(at, ring[wrap(index)]), inward));
      const shortestSide = (): number => Math.min(sideInMm, sideMm(sideOut, 1));
      const corner = Math.min(turns[first], turns[sideOut]);
      const isTaper = (): boolean =>
        corner > 35 * DEGREE && turned - 2 * corner < 10 * DEGREE && shortestSide() > 1.5 * width;
      // Half a chamfer is no end, nor is part of a circle. Whatever the board's edge cuts off is one.
      const isEnd = isFlat
        ? (corner > 25 * DEGREE && turned > 140 * DEGREE) ||
          isTaper() ||
          (corner > 10 * DEGREE && width > 0.2 && nearestEdgePoint(outline, ...at).distanceMm < DUST_MM)
        : capMm < 0.75 * width && shortestSide() > Math.max(0.6 * capMm, 0.15 * width);
      if (isEnd)
        found.push({ end: { at, inward, width, capMm, piece }, flaw: Math.abs(turned - Math.PI) + 1e-3 * walked });
    }
  }
  // A round cap is found again from each of its first few chords.
  const ends: LineEnd[] = [];
  for (const { end } of found.sort((a, b) => a.flaw - b.flaw)) {
    const isSame = ({ at, inward, width }: LineEnd): boolean =>
      Math.abs(width - end.width) < 0.2 * width &&
      dot(inward, end.inward) > 0.9 &&
      distanceBetween(at, end.at) < 0.3 * width;
    if (!ends.some(isSame)) ends.push(end);
  }
  return ends;
}

/** Every flat, round or chamfered end of the copper. Each side of a rectangle is one. */
export const lineEnds = (copper: Shape, outline: Shape): LineEnd[] =>
  copper.flatMap((piece) => ringsOf([piece]).flatMap((ring) => endsOfRing(withoutDust(ring), piece, outline)));
