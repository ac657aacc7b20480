import { ringsOf, type Shape, type Vertex } from '../geometry/shape.ts';

/** One side of a ring, with the inside on its left. */
export interface Edge {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly lengthMm: number;
  /** The unit steps along this edge and its two neighbours. */
  readonly heading: Vertex;
  readonly headingBefore: Vertex;
  readonly headingAfter: Vertex;
  readonly ring: number;
  /** How far round its ring it starts, and the way right round. */
  readonly startMm: number;
  readonly perimeterMm: number;
}

export function edgesOf(shape: Shape): Edge[] {
  return ringsOf(shape).flatMap((given, ring) => {
    const corners = given.filter(([x, y], index) => x !== given.at(index - 1)![0] || y !== given.at(index - 1)![1]);
    const after = (index: number): number => (index + 1) % corners.length;
    const lengths = corners.map(([x, y], index) =>
      Math.hypot(corners[after(index)][0] - x, corners[after(index)][1] - y),
    );
    const headings = corners.map(([x, y], index): Vertex => [
      (corners[after(index)][0] - x) / lengths[index],
      (corners[after(index)][1] - y) / lengths[index],
    ]);
    const perimeterMm = lengths.reduce((sum, length) => sum + length, 0);
    let walkedMm = 0;
    return corners.map((from, index): Edge => ({
      from,
      to: corners[after(index)],
      lengthMm: lengths[index],
      heading: headings[index],
      headingBefore: headings.at(index - 1)!,
      headingAfter: headings[after(index)],
      ring,
      startMm: (walkedMm += lengths[index]) - lengths[index],
      perimeterMm,
    }));
  });
}

const apart = (a: Edge, b: Edge, axis: number, reachMm: number): boolean =>
  Math.min(a.from[axis], a.to[axis]) - Math.max(b.from[axis], b.to[axis]) > reachMm ||
  Math.min(b.from[axis], b.to[axis]) - Math.max(a.from[axis], a.to[axis]) > reachMm;

const COLUMN = 65521;

/** Visits once, in order, each pair of edges that may be within `reachMm`. Square buckets keep the work linear. */
export function forNearEdges(
  edges: readonly Edge[],
  reachMm: number,
  visit: (first: Edge, second: Edge) => void,
): void {
  const cellMm = Math.max(reachMm, edges.reduce((sum, edge) => sum + edge.lengthMm, 0) / edges.length);
  const buckets = new Map<number, number[]>();
  const bucketsOf = edges.map(({ from, to, lengthMm }, index) => {
    const own: number[][] = [];
    const pieces = Math.ceil(lengthMm / cellMm);
    const [dx, dy] = [(to[0] - from[0]) / pieces, (to[1] - from[1]) / pieces];
    const [halfX, halfY] = [(Math.abs(dx) + reachMm) / 2, (Math.abs(dy) + reachMm) / 2];
    for (let piece = 0.5; piece < pieces; piece++) {
      const [x, y] = [from[0] + piece * dx, from[1] + piece * dy];
      for (let i = Math.floor((x - halfX) / cellMm); i * cellMm <= x + halfX; i++) {
        for (let j = Math.floor((y - halfY) / cellMm); j * cellMm <= y + halfY; j++) {
          let bucket = buckets.get(i * COLUMN + j);
          if (!bucket) buckets.set(i * COLUMN + j, (bucket = []));
          if (bucket[bucket.length - 1] === index) continue;
          bucket.push(index);
          own.push(bucket);
        }
      }
    }
    return own;
  });
  const lastMetBy = new Int32Array(edges.length).fill(-1);
  edges.forEach((first, index) => {
    for (const bucket of bucketsOf[index]) {
      for (let at = bucket.length - 1; bucket[at] > index; at--) {
        if (lastMetBy[bucket[at]] === index) continue;
        lastMetBy[bucket[at]] = index;
        const second = edges[bucket[at]];
        if (!apart(first, second, 0, reachMm) && !apart(first, second, 1, reachMm)) visit(first, second);
      }
    }
  });
}
