// The things that artwork draws, as rings.
import { fillRings } from '../../geometry/clipping.ts';
import { leftOf, stepped, unitStep } from '../../geometry/rays.ts';
import { ringArea, ringsOf, type Ring, type Vertex } from '../../geometry/shape.ts';
import type { Move } from '../../pcb/move-pcb.ts';
import type { Mark, Path } from '../sheet.ts';
import { arcTo, circleRing, SAG_MM } from '../../geometry/curves.ts';

export const anticlockwise = (ring: Ring): Ring => (ringArea(ring) < 0 ? ring.toReversed() : ring);

export const samePoint = (a: Vertex, b: Vertex): boolean => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) < 1e-6;

const withoutRepeats = (path: Path): Path => path.filter((point, at) => at === 0 || !samePoint(point, path[at - 1]));

/** Mirrors x if asked, scales, turns anticlockwise and then shifts. */
export function placing([x0, y0]: Vertex, degrees = 0, scaleX = 1, scaleY = Math.abs(scaleX)): Move {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return ([x, y]) => [x0 + cos * scaleX * x - sin * scaleY * y, y0 + sin * scaleX * x + cos * scaleY * y];
}

/** By how much a move multiplies areas: negative if it mirrors. */
export const areaScale = (move: Move): number => 2 * ringArea([move([0, 0]), move([1, 0]), move([0, 1])]);

export function moveMarks(marks: readonly Mark[], move: Move): Mark[] {
  const scale = areaScale(move);
  return marks.map(({ dark, rings, path, width, at }) => ({
    dark,
    rings: rings.map((ring) => (scale < 0 ? ring.map(move).reverse() : ring.map(move))),
    path: path?.map(move),
    width: width && width * Math.sqrt(Math.abs(scale)),
    at: at && move(at),
  }));
}

/** What a closed edge encloses. It may cut in to its holes, or cross itself. */
export function areaMark(edge: Path, dark = true): Mark {
  const ring = withoutRepeats(edge);
  const rings = ring.length < 3 ? [] : ringsOf(fillRings([ring], 'even-odd'));
  return { dark, rings, path: ring.length > 0 ? [...ring, ring[0]] : [] };
}

export const discMark = (at: Vertex, diameter: number): Mark => ({
  dark: true,
  rings: diameter > 0 ? [circleRing(at, diameter)] : [],
  at,
  width: diameter,
});

/** The right-hand edge of a stroke, and its far end. */
function strokeSide(path: Path, radius: number, round: boolean, ends: 'capped' | 'none'): Vertex[] {
  const side: Vertex[] = [];
  let before = unitStep(path[0], path[1]);
  for (let index = 1; index < path.length - 1; index++) {
    const [point, after] = [path[index], unitStep(path[index], path[index + 1])];
    const turn = Math.atan2(before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]);
    const [a, b] = [stepped(point, leftOf(before), -radius), stepped(point, leftOf(after), -radius)];
    const reach = radius * Math.tan(turn / 2);
    const room = (other: Vertex): number => Math.hypot(other[0] - point[0], other[1] - point[1]) / 2;
    const isMitred =
      turn < 0
        ? turn > -1 && -reach < Math.min(room(path[index - 1]), room(path[index + 1]))
        : round
          ? radius * turn * turn < 4 * SAG_MM && turn < 0.4
          : turn < 2.6;
    if (isMitred) side.push(stepped(a, before, reach));
    // Through the corner itself, so that the ring is the sum of its straight pieces however short they are.
    else if (turn < 0 && turn > 1e-9 - Math.PI) side.push(a, point, b);
    else side.push(a, ...(round ? arcTo(a, b, point, Math.abs(turn)) : [b]));
    before = after;
  }
  if (ends === 'none') return side;
  const end = path[path.length - 1];
  const [a, b] = [stepped(end, leftOf(before), -radius), stepped(end, leftOf(before), radius)];
  side.push(a, ...(round ? arcTo(a, b, end, Math.PI) : [b]));
  return side;
}

/** A line drawn with a round pen, or with flat ends and mitred corners. */
export function strokeMark(centreLine: Path, width: number, round = true): Mark {
  const path = withoutRepeats(centreLine);
  if (path.length < 2) return round && path.length > 0 ? discMark(path[0], width) : { dark: true, rings: [] };
  if (!(width > 0)) return { dark: true, rings: [], path, width };
  const isClosed = path.length > 3 && samePoint(path[0], path[path.length - 1]);
  const sides = [path, path.toReversed()].map((way) =>
    isClosed ? strokeSide([...way, way[1]], width / 2, round, 'none') : strokeSide(way, width / 2, round, 'capped'),
  );
  return { dark: true, rings: isClosed ? sides : [sides.flat()], path, width };
}

/** What a pen of any shape covers on its way from one point to another. */
export function sweptRings(pen: readonly Ring[], from: Vertex, to: Vertex): Ring[] {
  const at = ([x, y]: Vertex, [dx, dy]: Vertex): Vertex => [x + dx, y + dy];
  return pen.flatMap((ring) => [
    ring.map((vertex) => at(vertex, from)),
    ...ring.flatMap((b, index) => {
      const a = ring.at(index - 1)!;
      const band = [at(a, from), at(a, to), at(b, to), at(b, from)];
      return ringArea(band) > 0 ? [band] : [];
    }),
  ]);
}

/** A rectangle about the origin, with corners rounded. */
export function roundedRing(width: number, height: number, radius = 0): Ring {
  const [x, y] = [width / 2 - radius, height / 2 - radius];
  return withoutRepeats(
    [
      [1, 1],
      [-1, 1],
      [-1, -1],
      [1, -1],
    ].flatMap(([sx, sy]): Vertex[] => {
      const centre: Vertex = [sx * x, sy * y];
      if (radius <= 0) return [centre];
      const start: Vertex = sx === sy ? [sx, 0] : [0, sy];
      const from = stepped(centre, start, radius);
      return [from, ...arcTo(from, stepped(centre, leftOf(start), radius), centre, Math.PI / 2)];
    }),
  );
}

export const regularRing = (centre: Vertex, diameter: number, corners: number, degrees = 0): Ring =>
  Array.from({ length: corners }, (_, at) => placing(centre, degrees + (360 * at) / corners)([diameter / 2, 0]));
