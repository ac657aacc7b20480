import { ringBounds, type Polygon, type Rect, type Ring, type Shape, type Vertex } from './shape.ts';

/** Whether points lie inside rings, by the even-odd rule. For many points: edges are sorted into rows once. */
export function locator(rings: readonly Ring[]): (x: number, y: number) => boolean {
  const vertices = rings.flat();
  const [x0, y0, x1, y1] = ringBounds(vertices);
  const count = Math.min(1024, Math.ceil(vertices.length / 8));
  const rowOf = (y: number): number => Math.min(count - 1, Math.floor(((y - y0) / (y1 - y0 || 1)) * count));
  const rows = Array.from({ length: count }, (): Vertex[] => []);
  for (const ring of rings) {
    ring.forEach((b, index) => {
      const a = ring.at(index - 1)!;
      for (let row = rowOf(Math.min(a[1], b[1])); row <= rowOf(Math.max(a[1], b[1])); row++) rows[row].push(a, b);
    });
  }
  return (x, y) => {
    if (!(x >= x0 && x <= x1 && y >= y0 && y <= y1)) return false;
    const ends = rows[rowOf(y)];
    let inside = false;
    for (let index = 0; index < ends.length; index += 2) {
      const a = ends[index];
      const b = ends[index + 1];
      if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
    }
    return inside;
  };
}

/** Finds the items that lie within `reachMm` of a point. */
export function neighbourhood<T>(
  items: readonly T[],
  placeOf: (item: T) => Vertex,
  reachMm: number,
): (point: Vertex) => T[] {
  const cells = new Map<number, T[]>();
  const keyOf = ([x, y]: Vertex, dx = 0, dy = 0): number =>
    (Math.floor(x / reachMm) + dx) * 67108859 + Math.floor(y / reachMm) + dy;
  for (const item of items) {
    const key = keyOf(placeOf(item));
    if (!cells.get(key)?.push(item)) cells.set(key, [item]);
  }
  return (point) => {
    const found: T[] = [];
    for (let cell = 0; cell < 9; cell++) {
      for (const item of cells.get(keyOf(point, (cell % 3) - 1, Math.floor(cell / 3) - 1)) ?? []) {
        const [x, y] = placeOf(item);
        if (Math.hypot(x - point[0], y - point[1]) <= reachMm) found.push(item);
      }
    }
    return found;
  };
}

const knownBounds = new WeakMap<Polygon, Rect>();

/** The pieces of a shape whose bounds come within `reachMm` of a point: all that matter to work near it. */
export function piecesNear(shape: Shape, [x, y]: Vertex, reachMm: number): Shape {
  return shape.filter((piece) => {
    if (!knownBounds.has(piece)) knownBounds.set(piece, ringBounds(piece.outer));
    const [x0, y0, x1, y1] = knownBounds.get(piece)!;
    return Math.max(x0 - x, x - x1, y0 - y, y - y1) <= reachMm;
  });
}
