import type { Ring, Vertex } from '#board/geometry/shape.ts';
import { runAt, type Scanned } from './shape-scan.ts';

/** A short, straight piece of a copper edge. */
export interface EdgePiece {
  readonly a: Vertex;
  readonly b: Vertex;
  readonly middle: Vertex;
  /** The unit step away from the copper. */
  readonly outward: Vertex;
  readonly lengthMm: number;
  /** The length of the whole side that it is part of. */
  readonly sideMm: number;
}

export function piecesOf(ring: Ring, longestMm: number): EdgePiece[] {
  return ring.flatMap(([x, y], index) => {
    const [endX, endY] = ring[(index + 1) % ring.length];
    const sideMm = Math.hypot(endX - x, endY - y);
    const count = Math.ceil(sideMm / longestMm);
    const at = (steps: number): Vertex => [x + ((endX - x) * steps) / count, y + ((endY - y) * steps) / count];
    const outward: Vertex = [(endY - y) / sideMm, (x - endX) / sideMm];
    return Array.from({ length: count }, (_, step) => ({
      ...{ a: at(step), b: at(step + 1), middle: at(step + 0.5) },
      ...{ outward, lengthMm: sideMm / count, sideMm },
    }));
  });
}

/** Edges within this angle of each other make a strip or a slot, rather than a corner. */
const PARALLEL_RADIANS = 0.25;

export interface Neighbourhood {
  /** The copper behind the piece and the bare board in front of it, to the next parallel edge; infinite with none. */
  readonly stripMm: number;
  readonly gapMm: number;
}

export function neighbourhoodOf({ middle, outward }: EdgePiece, { scans }: Scanned): Neighbourhood {
  const axis = Math.abs(outward[0]) > Math.abs(outward[1]) ? 0 : 1;
  const runs = scans[axis](middle[1 - axis]);
  const run = runAt(runs, middle[axis] - 1e-3 * Math.sign(outward[axis]));
  if (!run) return { stripMm: Infinity, gapMm: Infinity };
  const between = (mm: number, tilts: number): number =>
    Math.abs(tilts) < PARALLEL_RADIANS ? mm * Math.abs(outward[axis]) : Infinity;
  const index = runs.indexOf(run);
  const [before, after] = outward[axis] > 0 ? [run, runs[index + 1]] : [runs[index - 1], run];
  return {
    stripMm: between(run.to - run.from, run.toTilt - run.fromTilt),
    gapMm: before && after ? between(after.from - before.to, after.fromTilt - before.toTilt) : Infinity,
  };
}
