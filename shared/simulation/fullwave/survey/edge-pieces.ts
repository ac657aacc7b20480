import type { Ring, Vertex } from '#board/geometry/shape.ts';
import { runAt, type Run, type Scanned } from './shape-scan.ts';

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
  /** At `b` the copper comes to a point of 120 degrees or less, between sides of which one is slanted. */
  readonly endsInSlantedCorner: boolean;
}

export function piecesOf(ring: Ring, longestMm: number): EdgePiece[] {
  return ring.flatMap(([x, y], index) => {
    const [endX, endY] = ring[(index + 1) % ring.length];
    const sideMm = Math.hypot(endX - x, endY - y);
    const count = Math.ceil(sideMm / longestMm);
    const at = (steps: number): Vertex => [x + ((endX - x) * steps) / count, y + ((endY - y) * steps) / count];
    const outward: Vertex = [(endY - y) / sideMm, (x - endX) / sideMm];
    const [nextX, nextY] = ring[(index + 2) % ring.length].map((mm, axis) => mm - (axis === 0 ? endX : endY));
    const turn = Math.atan2(-(nextX * outward[0] + nextY * outward[1]), nextY * outward[0] - nextX * outward[1]);
    const isSlanted = (dx: number, dy: number): boolean =>
      Math.min(Math.abs(dx), Math.abs(dy)) > 0.05 * Math.hypot(dx, dy);
    const isCorner =
      turn > Math.PI / 3 &&
      Math.min(sideMm, Math.hypot(nextX, nextY)) > longestMm / 2 &&
      (isSlanted(...outward) || isSlanted(nextX, nextY));
    return Array.from({ length: count }, (_, step) => ({
      a: at(step),
      b: at(step + 1),
      middle: at(step + 0.5),
      outward,
      lengthMm: sideMm / count,
      sideMm,
      endsInSlantedCorner: isCorner && step === count - 1,
    }));
  });
}

/** The point `mm` out from the piece's middle. */
export const beyond = ({ middle, outward }: EdgePiece, mm: number): Vertex => [
  middle[0] + mm * outward[0],
  middle[1] + mm * outward[1],
];

/** Edges within this angle of each other make a strip or a slot, rather than a corner. */
const PARALLEL_RADIANS = 0.25;

export interface Neighbourhood {
  /** The copper behind the piece and the bare board in front of it, to the next parallel edge; infinite with none. */
  readonly stripMm: number;
  readonly gapMm: number;
}

/** The piece's own run on the scan that meets it most squarely, and the next one out. */
function runsAt({ middle, outward }: EdgePiece, { scans }: Scanned): { axis: 0 | 1; own?: Run; next?: Run } {
  const axis = Math.abs(outward[0]) > Math.abs(outward[1]) ? 0 : 1;
  const runs = scans[axis](middle[1 - axis]);
  const own = runAt(runs, middle[axis] - 1e-3 * Math.sign(outward[axis]));
  return { axis, own, next: own && runs[runs.indexOf(own) + Math.sign(outward[axis])] };
}

export function neighbourhoodOf(piece: EdgePiece, copper: Scanned): Neighbourhood {
  const { axis, own, next } = runsAt(piece, copper);
  if (!own) return { stripMm: Infinity, gapMm: Infinity };
  const between = (mm: number, tilts: number): number =>
    Math.abs(tilts) < PARALLEL_RADIANS ? mm * Math.abs(piece.outward[axis]) : Infinity;
  const [before, after] = piece.outward[axis] > 0 ? [own, next] : [next, own];
  return {
    stripMm: between(own.to - own.from, own.toTilt - own.fromTilt),
    gapMm: before && after ? between(after.from - before.to, after.fromTilt - before.toTilt) : Infinity,
  };
}

/** A point just inside the first copper that the piece faces. */
export function sightFrom(piece: EdgePiece, copper: Scanned): { point: Vertex; distanceMm: number } | undefined {
  const { axis, next } = runsAt(piece, copper);
  if (!next) return undefined;
  const depthMm = Math.min(0.1, (next.to - next.from) / 2);
  const mm = piece.outward[axis] > 0 ? next.from + depthMm : next.to - depthMm;
  return {
    point: axis === 0 ? [mm, piece.middle[1]] : [piece.middle[0], mm],
    distanceMm: Math.abs((mm - piece.middle[axis]) * piece.outward[axis]) - depthMm,
  };
}
