// DXF's curves as paths, in mm and in the entity's own plane.
import { distanceBetween } from '../../geometry/rays.ts';
import type { Vertex } from '../../geometry/shape.ts';
import { arcTo, bulgeTo, traceCurve, traceSpline } from '../../geometry/curves.ts';
import { samePoint } from '../ink/marks.ts';
import type { Place } from '../limits.ts';
import type { Path } from '../sheet.ts';
import { numberOf, numbersOf, toNumber, type Group } from './records.ts';

/** Reads lengths from groups. `mm` is the size of the drawing's unit here, with any block's scale. */
export interface Scale {
  readonly mm: number;
  readonly place: Place;
}

export interface Fields {
  readonly groups: Group[];
}

export const lengthIn = (fields: Fields, code: number, { mm, place }: Scale, absent?: number): number =>
  place.mm(numberOf(fields, code, absent) * mm);

export const pointIn = (fields: Fields, code: number, scale: Scale, absent?: number): Vertex => [
  lengthIn(fields, code, scale, absent),
  lengthIn(fields, code + 10, scale, absent),
];

export function pointsIn(fields: Fields, code: number, { mm, place }: Scale): Vertex[] {
  const ys = numbersOf(fields, code + 10);
  return numbersOf(fields, code).map((x, index) => [place.mm(x * mm), place.mm(ys[index] * mm)]);
}

/** Cuts groups into one set for each time that `code` comes. What precedes the first is dropped. */
export function splitAt(groups: readonly Group[], code: number): Fields[] {
  const sets: Fields[] = [];
  for (const group of groups) {
    if (group[0] === code) sets.push({ groups: [] });
    sets.at(-1)?.groups.push(group);
  }
  return sets;
}

/** Each segment of a polyline, from its first vertex to its last. */
export function polylineSegments(vertices: readonly Fields[], isClosed: boolean, scale: Scale): Path[] {
  const points = vertices.map((vertex) => pointIn(vertex, 10, scale));
  return points
    .slice(0, isClosed ? undefined : -1)
    .map((from, index) => [
      from,
      ...bulgeTo(from, points[(index + 1) % points.length], scale.place.mm(numberOf(vertices[index], 42, 0))),
    ]);
}

export const joinedPath = (segments: readonly Path[]): Path =>
  segments.flatMap((segment, index) => (index > 0 ? segment.slice(1) : segment));

const TURN = 2 * Math.PI;
const sweepBetween = (start: number, end: number): number => {
  const sweep = (((end - start) % TURN) + TURN) % TURN;
  return sweep < 1e-6 || sweep > TURN - 1e-5 ? TURN : sweep;
};

/** Anticlockwise from `start` to `end`, in radians. */
export function arcPath([x, y]: Vertex, radius: number, start: number, end: number): Path {
  const sweep = sweepBetween(start, end);
  const [from, to] = [start, start + (sweep % TURN)].map((angle): Vertex => [
    x + radius * Math.cos(angle),
    y + radius * Math.sin(angle),
  ]);
  return [from, ...arcTo(from, to, [x, y], sweep)];
}

export function ellipsePath([x, y]: Vertex, [ax, ay]: Vertex, ratio: number, start: number, end: number): Path {
  const sweep = sweepBetween(start, end);
  const at = (t: number): Vertex => [
    x + ax * Math.cos(t) - ratio * ay * Math.sin(t),
    y + ay * Math.cos(t) + ratio * ax * Math.sin(t),
  ];
  return traceCurve(
    at,
    [0, 1, 2, 3, 4].map((quarter) => start + (sweep * quarter) / 4),
  );
}

/** The cubic spline through points, by chord length, as CAD programs draw one that has only fit points. Ends are natural unless given. */
function fittedPath(given: readonly Vertex[], isClosed: boolean, tangents: readonly (Vertex | undefined)[]): Path {
  const distinct = given.filter((point, index) => index === 0 || !samePoint(point, given[index - 1]));
  if (distinct.length < 2) return distinct;
  const loop = isClosed && samePoint(distinct[0], distinct.at(-1)!) ? distinct.slice(0, -1) : distinct;
  // The middle one of three laps is periodic to well within the chords' error.
  const points = isClosed ? [...loop, ...loop, ...loop, loop[0]] : loop;
  const last = points.length - 1;
  const steps = points.slice(1).map((point, index) => distanceBetween(points[index], point));
  const slopes = [0, 1].map((axis) => {
    const chord = (index: number): number => (points[index + 1][axis] - points[index][axis]) / steps[index];
    const rows = points.map((_, at) => {
      const tangent = at === 0 ? tangents[0] : at === last ? tangents[1] : undefined;
      if (tangent) return [0, 1, 0, tangent[axis] / Math.hypot(...tangent)];
      if (at === 0 || at === last) return at === 0 ? [0, 2, 1, 3 * chord(0)] : [1, 2, 0, 3 * chord(last - 1)];
      return [
        steps[at],
        2 * (steps[at - 1] + steps[at]),
        steps[at - 1],
        3 * (steps[at] * chord(at - 1) + steps[at - 1] * chord(at)),
      ];
    });
    for (let at = 1; at <= last; at++) {
      const share = rows[at][0] / rows[at - 1][1];
      rows[at][1] -= share * rows[at - 1][2];
      rows[at][3] -= share * rows[at - 1][3];
    }
    const solved = rows.map(() => 0);
    for (let at = last; at >= 0; at--) solved[at] = (rows[at][3] - rows[at][2] * (solved[at + 1] ?? 0)) / rows[at][1];
    return solved;
  });
  const handle = (at: number, mm: number): Vertex => [
    points[at][0] + (slopes[0][at] * mm) / 3,
    points[at][1] + (slopes[1][at] * mm) / 3,
  ];
  const spans = steps.map((mm, at) => [points[at], handle(at, mm), handle(at + 1, -mm), points[at + 1]]);
  return joinedPath(
    (isClosed ? spans.slice(loop.length, 2 * loop.length) : spans).map((span) =>
      traceSpline(3, span, [0, 0, 0, 0, 1, 1, 1, 1]),
    ),
  );
}

/** `weightCode` differs between a spline and a hatch's spline edge. */
export function splinePath(fields: Fields, degree: number, isClosed: boolean, weightCode: number, scale: Scale): Path {
  const [points, knots] = [pointsIn(fields, 10, scale), numbersOf(fields, 40)];
  if (points.length === 0) {
    const tangents = [12, 13]
      .map((code) => pointIn(fields, code, { ...scale, mm: 1 }, 0))
      .map((tangent) => (Math.hypot(...tangent) > 0 ? tangent : undefined));
    return fittedPath(pointsIn(fields, 11, scale), isClosed, tangents);
  }
  const rises = knots.every((knot, index) => knot >= (knots[index - 1] ?? -Infinity) && Number.isFinite(knot));
  if (!(
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= 11 &&
    points.length > degree &&
    knots.length === points.length + degree + 1 &&
    rises
  ))
    throw scale.place.fault(
      'invalid',
      "this spline's knots do not suit its points",
      'Export it again, with splines as polylines.',
    );
  const weights = fields.groups.flatMap(([code, value]) => (code === weightCode ? toNumber(value) : []));
  return traceSpline(degree, points, knots, weights);
}
