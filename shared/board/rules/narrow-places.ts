// A line or gap is measured where two edges run side by side, or where its width has a minimum. So a corner, a wedge, a
// rounded end or a shallow notch is not narrow, though each has edges that come as close as you like.
import { dot, stepBetween } from '../geometry/rays.ts';
import {
  ringArea,
  ringBounds,
  ringsOf,
  roundMm,
  type Rect,
  type Ring,
  type Shape,
  type Vertex,
} from '../geometry/shape.ts';
import { SEAM_MM } from '../geometry/seams.ts';
import { edgesOf, forNearEdges, type Edge } from './near-edges.ts';

export interface NarrowPlace {
  readonly what: 'line' | 'gap';
  /** The bounds of all that is too narrow here. */
  readonly place: Rect;
  /** From one side to the other, where it is narrowest. */
  readonly across: readonly [Vertex, Vertex];
  readonly sizeMm: number;
}

/** Vertices are rounded to the nanometre, which a slanted line drawn at the limit must survive. */
const ROUNDING_MM = 3e-6;
const PARALLEL = Math.cos((0.5 * Math.PI) / 180);
const GENTLE_TAPER = Math.cos((10 * Math.PI) / 180);
/** A taper that closes further than this is the tip of a wedge. */
const TIP_MM = 0.005;
/** The way round by the edge, over the way across, for a bump or notch that is half as deep as it is wide. */
const LEAST_DETOUR = 1.99;

/** A point `mm` along an edge. */
interface EdgePoint {
  readonly edge: Edge;
  readonly mm: number;
}
type Chord = readonly [EdgePoint, EdgePoint];

const cross = (a: Vertex, b: Vertex): number => a[0] * b[1] - a[1] * b[0];
const pointAt = ({ edge: { from, heading }, mm }: EdgePoint): Vertex => [
  from[0] + mm * heading[0],
  from[1] + mm * heading[1],
];
const widthOf = ([a, b]: Chord): number => Math.hypot(...stepBetween(pointAt(a), pointAt(b)));

const nearestOn = (edge: Edge, point: Vertex): EdgePoint => ({
  edge,
  mm: Math.max(0, Math.min(edge.lengthMm, dot(stepBetween(edge.from, point), edge.heading))),
});

/** 1 if a step from this point leads into the copper, -1 if out of it, and 0 if the edge itself comes nearer to its end. */
function sideOf({ edge, mm }: EdgePoint, towards: Vertex): number {
  const before = mm === 0 ? edge.headingBefore : edge.heading;
  const after = mm === edge.lengthMm ? edge.headingAfter : edge.heading;
  if (dot(before, towards) < -ROUNDING_MM || dot(after, towards) > ROUNDING_MM) return 0;
  return Math.sign(cross(before, towards) + cross(after, towards));
}

function detourMm([a, b]: Chord): number {
  if (a.edge.ring !== b.edge.ring) return Infinity;
  const oneWay = Math.abs(a.edge.startMm + a.mm - b.edge.startMm - b.mm);
  return Math.min(oneWay, a.edge.perimeterMm - oneWay);
}

const isDeep = (chord: Chord): boolean => detourMm(chord) > LEAST_DETOUR * widthOf(chord) + ROUNDING_MM;

type Least = Readonly<Record<NarrowPlace['what'], number>>;

function narrowPlace(what: NarrowPlace['what'], chords: readonly Chord[]): NarrowPlace {
  const ends = (chord: Chord): Vertex[] => chord.map(pointAt).map(([x, y]) => [roundMm(x), roundMm(y)]);
  const narrowest = chords.reduce((best, chord) => (widthOf(chord) < widthOf(best) ? chord : best));
  const [from, to] = ends(narrowest);
  return { what, place: ringBounds(chords.flatMap(ends)), across: [from, to], sizeMm: roundMm(widthOf(narrowest)) };
}

/** Rules out, cheaply, an edge that lies wholly ahead of a corner or wholly behind it. */
function mayFace({ from, heading, headingBefore }: Edge, facing: Edge): boolean {
  const ax = facing.from[0] - from[0];
  const ay = facing.from[1] - from[1];
  const bx = facing.to[0] - from[0];
  const by = facing.to[1] - from[1];
  return (
    Math.min(ax * heading[0] + ay * heading[1], bx * heading[0] + by * heading[1]) <= ROUNDING_MM &&
    Math.max(ax * headingBefore[0] + ay * headingBefore[1], bx * headingBefore[0] + by * headingBefore[1]) >=
      -ROUNDING_MM
  );
}

/** Where the corner that starts one edge is the nearest thing to another edge, and the other way round. */
function neck(corner: Edge, facing: Edge, least: Least): NarrowPlace | undefined {
  const chord: Chord = [{ edge: corner, mm: 0 }, nearestOn(facing, corner.from)];
  const [dx, dy] = stepBetween(corner.from, pointAt(chord[1]));
  const widthMm = Math.sqrt(dx * dx + dy * dy);
  const touching = widthMm < ROUNDING_MM;
  const side = touching ? -1 : sideOf(chord[0], [dx, dy]);
  if (side === 0 || (!touching && side !== sideOf(chord[1], [-dx, -dy]))) return undefined;
  const what = side > 0 ? 'line' : 'gap';
  return widthMm < least[what] - ROUNDING_MM && isDeep(chord) ? narrowPlace(what, [chord]) : undefined;
}

/** The stretch over which two edges run side by side, too close. */
function strip(first: Edge, second: Edge, least: Least): NarrowPlace | undefined {
  const opposed = -dot(first.heading, second.heading);
  const [near, far] = [stepBetween(first.from, second.to), stepBetween(first.from, second.from)];
  const [nearMm, farMm] = [dot(near, first.heading), dot(far, first.heading)];
  let [fromMm, toMm] = [Math.max(0, nearMm), Math.min(first.lengthMm, farMm)];
  if (toMm - fromMm < ROUNDING_MM) return undefined;
  const slope = (cross(first.heading, far) - cross(first.heading, near)) / (farMm - nearMm);
  const leftMm = (mm: number): number => cross(first.heading, near) + slope * (mm - nearMm);
  const what = leftMm((fromMm + toMm) / 2) > 0 ? 'line' : 'gap';
  const [atFrom, atTo] = [Math.abs(leftMm(fromMm)), Math.abs(leftMm(toMm))];
  if (Math.min(atFrom, atTo) >= least[what] - ROUNDING_MM) return undefined;
  if (atFrom > least[what]) fromMm += (atFrom - least[what]) / Math.abs(slope);
  if (atTo > least[what]) toMm -= (atTo - least[what]) / Math.abs(slope);
  const closes = Math.min(atFrom, atTo) < Math.min(TIP_MM, Math.max(atFrom, atTo) / 2);
  if (closes || (opposed < PARALLEL && toMm - fromMm < least[what])) return undefined;
  const chordAt = (mm: number): Chord => [{ edge: first, mm }, nearestOn(second, pointAt({ edge: first, mm }))];
  const ends = [chordAt(fromMm), chordAt(toMm)];
  return [...ends, chordAt((fromMm + toMm) / 2)].some(isDeep) ? narrowPlace(what, ends) : undefined;
}

/** The width of a disc or a square, and about twice that of a sliver. */
const girthMm = (ring: Ring): number =>
  (4 * Math.abs(ringArea(ring))) /
  ring.reduce((sum, corner, at) => sum + Math.hypot(...stepBetween(ring.at(at - 1)!, corner)), 0);

/** An island or a hole that is too small every way. */
function speck(ring: Ring, least: Least): NarrowPlace | undefined {
  const what = ringArea(ring) > 0 ? 'line' : 'gap';
  const place = ringBounds(ring);
  const [x0, y0, x1, y1] = place;
  if (Math.max(x1 - x0, y1 - y0) >= least[what] - ROUNDING_MM) return undefined;
  const y = (y0 + y1) / 2;
  return {
    what,
    place,
    across: [
      [x0, y],
      [x1, y],
    ],
    sizeMm: roundMm(Math.min(x1 - x0, y1 - y0, girthMm(ring))),
  };
}

/** Finds come in order round their ring, so only the latest few places can go on. */
const OPEN_PLACES = 8;
const JOIN_WIDTHS = 6;

/** Makes one place of the many finds along a curved or cornered stretch. */
function addJoined(places: NarrowPlace[], found: NarrowPlace, reachMm: number): void {
  let joined = found;
  for (const open of places.splice(-OPEN_PLACES)) {
    const [[x0, y0, x1, y1], [left, bottom, right, top]] = [joined.place, open.place];
    if (Math.max(left - x1, x0 - right, bottom - y1, y0 - top) > reachMm) places.push(open);
    else {
      const place: Rect = [Math.min(left, x0), Math.min(bottom, y0), Math.max(right, x1), Math.max(top, y1)];
      joined = { ...(joined.sizeMm < open.sizeMm ? joined : open), place };
    }
  }
  places.push(joined);
}

/** Every line and gap of one layer that is narrower than its least width in mm, at any angle. */
export function narrowPlaces(copper: Shape, least: Least, ignoredUnderMm = 0): NarrowPlace[] {
  const specks = ringsOf(copper).map((ring) => speck(ring, least));
  // The copper between two seams is no line.
  const isSeam = specks.map((found) => found !== undefined && found.sizeMm < SEAM_MM);
  const byRings = new Map<string, NarrowPlace[]>();
  function add(found: NarrowPlace | undefined, first: Edge, second: Edge): void {
    if (!found || found.sizeMm < ignoredUnderMm || (first.ring === second.ring && specks[first.ring])) return;
    if (isSeam[first.ring] || isSeam[second.ring]) return;
    const key = `${found.what} ${first.ring} ${second.ring}`;
    if (!byRings.has(key)) byRings.set(key, []);
    addJoined(byRings.get(key)!, found, JOIN_WIDTHS * least[found.what]);
  }
  forNearEdges(edgesOf(copper), Math.max(least.line, least.gap), (first, second) => {
    if (-dot(first.heading, second.heading) >= GENTLE_TAPER) add(strip(first, second, least), first, second);
    if (mayFace(first, second)) add(neck(first, second, least), first, second);
    if (mayFace(second, first)) add(neck(second, first, least), first, second);
  });
  const joinedSpecks: Record<NarrowPlace['what'], NarrowPlace[]> = { line: [], gap: [] };
  for (const found of specks.filter((one) => one !== undefined).sort((a, b) => a.place[0] - b.place[0]))
    if (found.sizeMm >= ignoredUnderMm) addJoined(joinedSpecks[found.what], found, JOIN_WIDTHS * least[found.what]);
  return [...byRings.values(), joinedSpecks.line, joinedSpecks.gap].flat();
}
