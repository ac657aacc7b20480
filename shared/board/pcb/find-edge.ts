import { median, range } from 'd3-array';
import { dot } from '../geometry/rays.ts';
import { ringsOf, roundMm, type Ring, type Vertex } from '../geometry/shape.ts';
import type { Pcb } from './pcb.ts';
import { edgeFrame, edgeWidthMm, type StretchEdge } from './stretch.ts';

interface Side {
  readonly from: Vertex;
  readonly to: Vertex;
  readonly lengthMm: number;
  readonly along: Vertex;
}

const normalOf = ({ along }: Side): Vertex => [along[1], -along[0]];

const sidesOf = (ring: Ring): Side[] =>
  ring
    .map((from, index): Side => {
      const to = ring[(index + 1) % ring.length];
      const lengthMm = Math.hypot(to[0] - from[0], to[1] - from[1]);
      return { from, to, lengthMm, along: [(to[0] - from[0]) / lengthMm, (to[1] - from[1]) / lengthMm] };
    })
    .filter(({ lengthMm }) => lengthMm > 0);

function distanceTo({ from, along, lengthMm }: Side, [x, y]: Vertex): number {
  const mm = Math.max(0, Math.min(lengthMm, dot([x - from[0], y - from[1]], along)));
  return Math.hypot(from[0] + mm * along[0] - x, from[1] + mm * along[1] - y);
}

/** Neighbours that turn by less than 50 degrees are pieces of one curve or mitre. */
const SMOOTH = Math.cos((50 * Math.PI) / 180);

/** The side to start from and the way that it moves. A piece of a round end stands for the whole end. */
function aim(at: (index: number) => Side, count: number, point: Vertex): { start: number; outward: Vertex } {
  const straightFrom = (step: number): number | undefined => {
    for (let index = step; Math.abs(index) < count; index += step) {
      if (dot(at(index - step).along, at(index).along) < SMOOTH) return undefined;
      if (at(index).lengthMm > 2.5 * at(0).lengthMm) return index;
    }
    return undefined;
  };
  const [before, after] = [straightFrom(-1), straightFrom(1)];
  if (before === undefined || after === undefined) return { start: 0, outward: normalOf(at(0)) };
  const [a, b] = [at(before).along, at(after).along];
  if (dot(a, b) < -0.9) {
    const length = Math.hypot(a[0] - b[0], a[1] - b[1]) * Math.sign(dot(a, normalOf(at(0))) || 1);
    return { start: 0, outward: [(a[0] - b[0]) / length, (a[1] - b[1]) / length] };
  }
  const start = distanceTo(at(before), point) <= distanceTo(at(after), point) ? before : after;
  return { start, outward: normalOf(at(start)) };
}

function edgeOfRing(sides: readonly Side[], nearest: number, point: Vertex, layer: number): StretchEdge {
  const at = (index: number): Side => sides.at((nearest + index) % sides.length)!;
  const { start, outward } = aim(at, sides.length, point);
  const across: Vertex = [-outward[1], outward[0]];
  const corners = [at(start).from, at(start).to];
  for (const step of [-1, 1]) {
    for (let index = start + step; corners.length <= sides.length; index += step) {
      const facing = dot(normalOf(at(index)), outward);
      const isTaperedSide = facing < 0.3 && at(index).lengthMm > 2.5 * at(index - step).lengthMm;
      if (facing < 0.01 || isTaperedSide) break;
      corners.push(step < 0 ? at(index).from : at(index).to);
    }
  }
  const [[left, right], [back, front]] = [across, outward].map((axis) => {
    const values = corners.map((corner) => dot(corner, axis));
    return [Math.min(...values), Math.max(...values)];
  });
  const onFront = (mm: number): Vertex => [
    roundMm(mm * across[0] + front * outward[0]),
    roundMm(mm * across[1] + front * outward[1]),
  ];
  return { layer, from: onFront(left), to: onFront(right), depth: roundMm(front - back) };
}

export interface FoundEdge {
  readonly edge: StretchEdge;
  readonly distanceMm: number;
}

/** The whole edge or end of one layer's copper that is nearest to a point; undefined on a layer without copper. */
export function edgeNear(pcb: Pcb, point: Vertex, layer: number): FoundEdge | undefined {
  let found: { sides: Side[]; index: number; distanceMm: number } | undefined;
  for (const sides of ringsOf(pcb.layers[layer]?.copper ?? []).map(sidesOf)) {
    sides.forEach((side, index) => {
      const distanceMm = distanceTo(side, point);
      if (!found || distanceMm < found.distanceMm) found = { sides, index, distanceMm };
    });
  }
  return found && { edge: edgeOfRing(found.sides, found.index, point, layer), distanceMm: found.distanceMm };
}

/** How long the copper behind an edge is, over most of its width: an arm's or a patch's length, in mm. */
export function lengthBehind(pcb: Pcb, edge: StretchEdge): number {
  const frame = edgeFrame(edge);
  const rings = ringsOf(pcb.layers[edge.layer].copper).map((ring) => ring.map(frame));
  const depthAt = (along: number): number => {
    let least = Infinity;
    for (const ring of rings) {
      ring.forEach(([a0, a1], index) => {
        const [b0, b1] = ring[(index + 1) % ring.length];
        // The copper's far side runs the other way.
        if (a0 <= along || b0 > along) return;
        const depth = -(a1 + ((along - a0) * (b1 - a1)) / (b0 - a0));
        if (depth > 0) least = Math.min(least, depth);
      });
    }
    return least;
  };
  return roundMm(median(range(9), (ray) => depthAt((edgeWidthMm(edge) * (ray + 0.5)) / 9)) ?? 0);
}
