import { ringsOf, type Shape } from '#board/geometry/shape.ts';

/** A stretch of a scan line inside a shape, in mm. A tilt is the angle of the edge that ends it, from square on. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly fromTilt: number;
  readonly toTilt: number;
}

/** What a straight line along one axis crosses, at `position` on the other. */
export type Scan = (position: number) => readonly Run[];

/** A line or a node this near to a shape is on it. */
export const TOUCH_MM = 1e-4;
/** Rounding leaves gaps this fine between copper that is meant to abut. Nobody could etch one. */
const SEAM_MM = 2e-3;
const MOST_BUCKETS = 512;

function joined(runs: Run[]): Run[] {
  const result: Run[] = [];
  for (const run of runs.sort((a, b) => a.from - b.from)) {
    const last = result.at(-1);
    if (!last || run.from > last.to + SEAM_MM) result.push(run);
    else if (run.to > last.to) result[result.length - 1] = { ...last, to: run.to, toTilt: run.toTilt };
  }
  return result;
}

/** `axis` is 0 for lines along x. The shape's edges are sorted into bands, so a scan meets few of them. */
export function scanOf(shape: Shape, axis: 0 | 1): Scan {
  const other = 1 - axis;
  const edges = ringsOf(shape).flatMap((ring) =>
    ring.flatMap((a, index) => {
      const b = ring[(index + 1) % ring.length];
      if (a[other] === b[other]) return [];
      const [low, high] = a[other] < b[other] ? [a, b] : [b, a];
      return { low: low[other], high: high[other], mm: low[axis], slope: (b[axis] - a[axis]) / (b[other] - a[other]) };
    }),
  );
  const least = edges.reduce((mm, { low }) => Math.min(mm, low), Infinity);
  const most = edges.reduce((mm, { high }) => Math.max(mm, high), -Infinity);
  const count = Math.min(MOST_BUCKETS, 1 + (edges.length >> 3));
  const bucketOf = (mm: number): number => Math.min(count - 1, Math.floor((count * (mm - least)) / (most - least)));
  const buckets = Array.from({ length: count }, (): typeof edges => []);
  for (const edge of edges) for (let at = bucketOf(edge.low); at <= bucketOf(edge.high); at++) buckets[at].push(edge);

  function runsAt(position: number): Run[] {
    if (!(position >= least && position < most)) return [];
    const crossings = buckets[bucketOf(position)]
      .filter(({ low, high }) => low <= position && position < high)
      .map(({ low, mm, slope }) => ({ mm: mm + slope * (position - low), tilt: Math.atan(slope) }))
      .sort((a, b) => a.mm - b.mm);
    return Array.from({ length: crossings.length >> 1 }, (_, run) => {
      const [from, to] = [crossings[2 * run], crossings[2 * run + 1]];
      return { from: from.mm, to: to.mm, fromTilt: from.tilt, toTilt: to.tilt };
    });
  }

  const seen = new Map<number, Run[]>();
  return (position) => {
    if (!seen.has(position))
      seen.set(position, joined([...runsAt(position - TOUCH_MM), ...runsAt(position + TOUCH_MM)]));
    return seen.get(position)!;
  };
}

export const runAt = (runs: readonly Run[], mm: number): Run | undefined =>
  runs.find(({ from, to }) => mm >= from - TOUCH_MM && mm <= to + TOUCH_MM);

/** A shape that can be asked about quickly. */
export interface Scanned {
  readonly scans: readonly [Scan, Scan];
  holds(x: number, y: number): boolean;
}

export function scanned(shape: Shape): Scanned {
  // Most shapes are asked about along one axis only.
  const made: Scan[] = [];
  const along =
    (axis: 0 | 1): Scan =>
    (position) =>
      (made[axis] ??= scanOf(shape, axis))(position);
  const scans = [along(0), along(1)] as const;
  return { scans, holds: (x, y) => runAt(scans[0](y), x) !== undefined };
}
