/** [x, y] in mm, seen from the top with y up. */
export type Vertex = readonly [number, number];

/** A closed outline; its first vertex is not repeated. */
export type Ring = readonly Vertex[];

/** One connected piece. The outer ring runs anticlockwise and holes clockwise, so the inside is on every edge's left. */
export interface Polygon {
  readonly outer: Ring;
  readonly holes: readonly Ring[];
}

/** Polygons that do not overlap. */
export type Shape = readonly Polygon[];

/** [x0, y0, x1, y1] in mm, with x0 < x1 and y0 < y1. */
export type Rect = readonly [number, number, number, number];

/** Coordinates nearer than this are one coordinate. */
export const SAME_MM = 1e-6;

/** Drops floating-point dust, so that abutting shapes share their edge exactly. */
export const roundMm = (mm: number): number => Math.round(mm * 1e6) / 1e6 + 0;

export const ringsOf = (shape: Shape): Ring[] => shape.flatMap(({ outer, holes }) => [outer, ...holes]);

export const rectRing = ([x0, y0, x1, y1]: Rect): Ring => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];

export const rectShape = (rect: Rect): Shape => [{ outer: rectRing(rect), holes: [] }];

/** Positive for an anticlockwise ring. */
export function ringArea(ring: Ring): number {
  let twice = 0;
  for (let index = 0, before = ring.length - 1; index < ring.length; before = index++)
    twice += (ring[before][0] - ring[index][0]) * (ring[before][1] + ring[index][1]);
  return twice / 2;
}

export const shapeArea = (shape: Shape): number => ringsOf(shape).reduce((sum, ring) => sum + ringArea(ring), 0);

export function ringBounds(ring: Ring): Rect {
  let [x0, y0, x1, y1] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of ring) {
    x0 = Math.min(x0, x);
    y0 = Math.min(y0, y);
    x1 = Math.max(x1, x);
    y1 = Math.max(y1, y);
  }
  return [x0, y0, x1, y1];
}

export const shapeBounds = (shape: Shape): Rect => ringBounds(shape.flatMap(({ outer }) => outer));

function ringHolds(ring: Ring, x: number, y: number): boolean {
  let inside = false;
  for (let index = 0, before = ring.length - 1; index < ring.length; before = index++) {
    const a = ring[before];
    const b = ring[index];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

/** A point exactly on an edge may fall either way. */
export const polygonHolds = ({ outer, holes }: Polygon, x: number, y: number): boolean =>
  ringHolds(outer, x, y) && !holes.some((hole) => ringHolds(hole, x, y));

export const shapeHolds = (shape: Shape, x: number, y: number): boolean =>
  shape.some((polygon) => polygonHolds(polygon, x, y));

/** The point of the shape's edges that is nearest to (x, y). */
export function nearestEdgePoint(shape: Shape, x: number, y: number): { point: Vertex; distanceMm: number } {
  let [point, least]: [Vertex, number] = [[NaN, NaN], Infinity];
  for (const ring of ringsOf(shape)) {
    for (let index = 0, before = ring.length - 1; index < ring.length; before = index++) {
      const [ax, ay] = ring[before];
      const [dx, dy] = [ring[index][0] - ax, ring[index][1] - ay];
      const along = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy || 1)));
      const squared = (ax + along * dx - x) ** 2 + (ay + along * dy - y) ** 2;
      if (squared < least) [point, least] = [[ax + along * dx, ay + along * dy], squared];
    }
  }
  return { point, distanceMm: Math.sqrt(least) };
}

/** Zero inside the shape. */
export const distanceToShape = (shape: Shape, x: number, y: number): number =>
  shapeHolds(shape, x, y) ? 0 : nearestEdgePoint(shape, x, y).distanceMm;

/** Moves every vertex. A move that mirrors keeps the inside on the left. */
export function mapShape(shape: Shape, move: (vertex: Vertex) => Vertex): Shape {
  return shape.map(({ outer, holes }) => {
    const [movedOuter, ...movedHoles] = [outer, ...holes].map((ring) => ring.map(move));
    if (ringArea(movedOuter) < 0) for (const ring of [movedOuter, ...movedHoles]) ring.reverse();
    return { outer: movedOuter, holes: movedHoles };
  });
}
