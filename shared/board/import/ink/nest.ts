import { locator, neighbourhood } from '../../geometry/locator.ts';
import { leftOf, stepped, unitStep } from '../../geometry/rays.ts';
import { nearestEdgePoint, ringArea, ringBounds, type Rect, type Ring, type Vertex } from '../../geometry/shape.ts';
import { once, type Mark } from '../sheet.ts';
import { anticlockwise, areaMark } from './marks.ts';

const SLACK_MM = 1e-3;
const SAMPLES = 64;

export const rectHolds = (outer: Rect, inner: Rect, slackMm = SLACK_MM): boolean =>
  Math.min(inner[0] - outer[0], inner[1] - outer[1], outer[2] - inner[2], outer[3] - inner[3]) >= -slackMm;

/** The same curve comes as other chords from an arc, a bulge and a hatch's edge. */
const TWIN_MM = 0.015;

/** The rings that repeat neither an earlier one nor one of `known`. */
export function distinctRings(rings: readonly Ring[], known: readonly Ring[] = []): Ring[] {
  const entries = [...known, ...rings].map((ring, index) => ({ ring, index, bounds: ringBounds(ring) }));
  const near = neighbourhood(entries, ({ bounds }) => [bounds[0], bounds[1]], 2 * TWIN_MM);
  const liesOn = (ring: Ring, other: Ring): boolean =>
    ring.every(
      ([x, y], at) =>
        at % Math.ceil(ring.length / SAMPLES) > 0 ||
        nearestEdgePoint([{ outer: other, holes: [] }], x, y).distanceMm < TWIN_MM,
    );
  const repeats = ({ ring, index, bounds }: (typeof entries)[number]): boolean =>
    near([bounds[0], bounds[1]]).some(
      (other) => other.index < index && liesOn(ring, other.ring) && liesOn(other.ring, ring),
    );
  return entries.slice(known.length).flatMap((entry) => (repeats(entry) ? [] : [entry.ring]));
}

/** Points just within a ring, spread along its edges. */
function pointsWithin(ring: Ring): Vertex[] {
  const stride = Math.ceil(ring.length / SAMPLES);
  return ring.flatMap((b, index) => {
    const a = ring.at(index - 1)!;
    if (index % stride !== 0 || Math.hypot(b[0] - a[0], b[1] - a[1]) < 1e-6) return [];
    return [0.05, 0.5, 0.95].map((share) =>
      stepped([a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])], leftOf(unitStep(a, b)), SLACK_MM),
    );
  });
}

/** Closed outlines as areas: one wholly within another is its hole, those that overlap join, and a repeat counts once. */
export function nestedMarks(outlines: readonly Ring[]): Mark[] {
  const entries = distinctRings(outlines)
    .map(anticlockwise)
    .map((ring) => ({
      ring,
      area: ringArea(ring),
      bounds: ringBounds(ring),
      holds: once(() => locator([ring])),
      depth: 0,
    }))
    .sort((a, b) => b.area - a.area);
  const [x0, y0, x1, y1] = ringBounds(outlines.flat());
  const side = Math.ceil(Math.sqrt(entries.length));
  const cellOf = (mm: number, from: number, to: number): number =>
    Math.min(side - 1, Math.floor(((mm - from) / (to - from || 1)) * side));
  const cells = Array.from({ length: side * side }, (): typeof entries => []);
  for (const entry of entries) {
    const [left, bottom, right, top] = entry.bounds;
    const points = once(() => pointsWithin(entry.ring));
    const parent = cells[cellOf((left + right) / 2, x0, x1) * side + cellOf((bottom + top) / 2, y0, y1)].findLast(
      ({ bounds, holds }) => rectHolds(bounds, entry.bounds) && points().every(([x, y]) => holds()(x, y)),
    );
    entry.depth = parent ? parent.depth + 1 : 0;
    for (let column = cellOf(left, x0, x1); column <= cellOf(right, x0, x1); column++)
      for (let row = cellOf(bottom, y0, y1); row <= cellOf(top, y0, y1); row++) cells[column * side + row].push(entry);
  }
  return entries.sort((a, b) => a.depth - b.depth).map(({ ring, depth }) => areaMark(ring, depth % 2 === 0));
}
