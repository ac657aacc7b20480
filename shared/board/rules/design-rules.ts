import { z } from 'zod';
import { subtract } from '../geometry/clipping.ts';
import {
  nearestEdgePoint,
  polygonHolds,
  ringBounds,
  roundMm,
  SAME_MM,
  type Rect,
  type Shape,
  type Vertex,
} from '../geometry/shape.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { narrowPlaces } from './narrow-places.ts';

/** The finest copper that the fabricator makes. */
export interface FabricationLimits {
  readonly minLineMm: number;
  readonly minGapMm: number;
}

export const DEFAULT_LIMITS: FabricationLimits = { minLineMm: 0.15, minGapMm: 0.15 };

export const fabricationLimitsSchema: z.ZodType<FabricationLimits> = z.object({
  minLineMm: z.number().positive(),
  minGapMm: z.number().positive(),
});

export interface Violation {
  readonly kind: 'narrow-line' | 'narrow-gap' | 'overlap' | 'off-board';
  /** Index of its copper layer. */
  readonly layer: number;
  /** Its bounds, which for a slanted or curved stretch hold much else. */
  readonly place: Rect;
  /** A line or gap from one side to the other, where it is narrowest. */
  readonly across?: readonly [Vertex, Vertex];
  /** The width of the line or gap, or how far the copper overlaps or overhangs. */
  readonly sizeMm: number;
  readonly message: string;
}

/** Copper that is meant to meet other conductors at most along an edge. */
export interface Conductor {
  readonly name: string;
  readonly rects: readonly Rect[];
}

const mm = (value: number): string => `${Number(value < 1e-3 ? value.toPrecision(1) : value.toFixed(3))} mm`;
const shortSide = ([x0, y0, x1, y1]: Rect): number => roundMm(Math.min(x1 - x0, y1 - y0));

/** Copper cut along a slanted outline strays past it by a rounding error. */
const LEAST_OVERHANG_MM = 1e-4;

function overhangs(copper: Shape, outline: Shape): { place: Rect; sizeMm: number }[] {
  if (copper === outline) return [];
  return subtract(copper, outline)
    .map((piece) => {
      const { outer } = piece;
      const place = ringBounds(outer);
      // Copper that bridges a cut-out has every corner on the outline.
      const middle: Vertex = [(place[0] + place[2]) / 2, (place[1] + place[3]) / 2];
      const points = polygonHolds(piece, ...middle) ? [...outer, middle] : outer;
      const furthestMm = points.reduce((most, [x, y]) => Math.max(most, nearestEdgePoint(outline, x, y).distanceMm), 0);
      return { place, sizeMm: roundMm(furthestMm) };
    })
    .filter(({ sizeMm }) => sizeMm > LEAST_OVERHANG_MM);
}

/** Where different conductors cover the same ground. */
export function overlaps(conductors: readonly Conductor[]): Violation[] {
  return conductors.flatMap((first, index) =>
    conductors.slice(index + 1).flatMap((second) =>
      first.rects.flatMap((a) =>
        second.rects.flatMap((b): Violation[] => {
          const place: Rect = [Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.min(a[2], b[2]), Math.min(a[3], b[3])];
          const sizeMm = shortSide(place);
          const message = `The ${first.name} overlaps the ${second.name} by ${mm(sizeMm)}.`;
          return sizeMm > SAME_MM ? [{ kind: 'overlap', layer: 0, place, sizeMm, message }] : [];
        }),
      ),
    ),
  );
}

/** What the fabricator cannot make of this artwork. A line or gap exactly at the minimum passes. */
export function pcbViolations(
  { layers, outline }: Pick<Pcb, 'layers' | 'outline'>,
  limits: FabricationLimits = DEFAULT_LIMITS,
): Violation[] {
  const least = { line: limits.minLineMm, gap: limits.minGapMm };
  return layers.flatMap(({ name, copper }, layer): Violation[] => {
    const where = layer === 0 ? '' : ` on the ${name} layer`;
    const narrow = narrowPlaces(copper, least).sort(
      (a, b) => a.what.localeCompare(b.what) || a.sizeMm - b.sizeMm || a.place[1] - b.place[1],
    );
    return [
      ...overhangs(copper, outline).map((found): Violation => ({
        kind: 'off-board',
        layer,
        ...found,
        message: `Copper${where} overhangs the board by ${mm(found.sizeMm)}.`,
      })),
      ...narrow.map(({ what, ...found }): Violation => ({
        kind: `narrow-${what}`,
        layer,
        ...found,
        message: `A ${what} of ${mm(found.sizeMm)}${where} is below the fabricator's minimum of ${mm(least[what])}.`,
      })),
    ];
  });
}
