import { distanceBetween } from '../../geometry/rays.ts';
import type { Ring, Shape } from '../../geometry/shape.ts';

const STRAY_MM = 0.0008;
/** A longer edge keeps both its ends, and so its exact direction. */
const SHORT_MM = 0.1;
/** On a scalloped edge the method's cost grows as the square of a run. */
const LONGEST_RUN = 256;

/** Douglas and Peucker (1973), on each run of short edges. */
function thinRing(ring: Ring): Ring {
  const count = ring.length;
  if (count < 12) return ring;
  const isLong = (index: number): boolean => distanceBetween(ring.at(index - 1)!, ring[index % count]) > SHORT_MM;
  const kept = ring.map(
    (_, index) => index % LONGEST_RUN === 0 || index === count >> 1 || isLong(index) || isLong(index + 1),
  );
  const anchors = [...kept.keys()].filter((index) => kept[index]);
  const runs = anchors.map((from, at) => [from, anchors[at + 1] ?? count]);
  for (let run = runs.pop(); run; run = runs.pop()) {
    const [from, to] = run;
    const [[ax, ay], [bx, by]] = [ring[from], ring[to % count]];
    const length = Math.hypot(bx - ax, by - ay);
    let [furthest, most] = [-1, length > 0 ? STRAY_MM * length : -1];
    for (let index = from + 1; index < to; index++) {
      const stray = Math.abs((ring[index][0] - ax) * (by - ay) - (ring[index][1] - ay) * (bx - ax));
      if (stray > most) [furthest, most] = [index, stray];
    }
    if (furthest < 0) continue;
    kept[furthest] = true;
    runs.push([from, furthest], [furthest, to]);
  }
  return ring.filter((_, index) => kept[index]);
}

/** Drops vertices that move an edge by under a micrometre. Some programs give a via's clearance hundreds. */
export const thinOut = (shape: Shape): Shape =>
  shape.map(({ outer, holes }) => ({ outer: thinRing(outer), holes: holes.map(thinRing) }));
