import { z } from 'zod';
import { copperGrid, gridRects, type CopperGrid } from './copper-grid.ts';
import { rect, roundMm, SAME_MM, type Layout, type Rect } from './layout.ts';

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
  readonly place: Rect;
  /** The width of the line or gap, or how far the copper overlaps or overhangs. */
  readonly sizeMm: number;
  readonly message: string;
}

/** Copper that is meant to meet other conductors at most along an edge. */
export interface Conductor {
  readonly name: string;
  readonly rects: readonly Rect[];
}

interface Narrow {
  readonly place: Rect;
  readonly sizeMm: number;
}

const mm = (value: number): string => `${Number(value.toFixed(3))} mm`;
const shortSide = ([x0, y0, x1, y1]: Rect): number => roundMm(Math.min(x1 - x0, y1 - y0));
const transposed = ({ xs, ys, filled }: CopperGrid): CopperGrid => ({ xs: ys, ys: xs, filled: (i, j) => filled(j, i) });

/** Stretches of copper (or of bare substrate between copper) that are shorter than `leastMm` along x. */
function narrowRuns({ xs, ys, filled }: CopperGrid, copper: boolean, leastMm: number): Narrow[] {
  const runs: Rect[] = [];
  for (let j = 0; j < ys.length - 1; j++) {
    for (let i = 0; i < xs.length - 1; i++) {
      if (filled(i, j) !== copper) continue;
      const first = i;
      while (i < xs.length - 2 && filled(i + 1, j) === copper) i++;
      const enclosed = copper || (filled(first - 1, j) && filled(i + 1, j));
      if (enclosed && xs[i + 1] - xs[first] < leastMm - SAME_MM) runs.push([xs[first], ys[j], xs[i + 1], ys[j + 1]]);
    }
  }
  return gridRects(copperGrid(runs)).map((place) => ({ place, sizeMm: roundMm(place[2] - place[0]) }));
}

/** Places where two corners of the other material face each other diagonally, nearer than `leastMm`. */
function narrowDiagonals({ xs, ys, filled }: CopperGrid, copper: boolean, leastMm: number): Narrow[] {
  const other = (i: number, j: number): boolean => filled(i, j) !== copper;
  /** Whether the other material has a corner at this vertex, with its body towards (di, dj). */
  const isCorner = (i: number, j: number, di: number, dj: number): boolean => {
    const [bodyI, bodyJ] = [di > 0 ? i : i - 1, dj > 0 ? j : j - 1];
    return other(bodyI, bodyJ) && !other(bodyI - di, bodyJ) && !other(bodyI, bodyJ - dj);
  };
  const found: Narrow[] = [];
  for (let i = 0; i < xs.length; i++) {
    for (let j = 0; j < ys.length; j++) {
      for (const dj of [1, -1]) {
        if (!isCorner(i, j, -1, -dj)) continue;
        for (let farI = i; xs[farI] - xs[i] < leastMm; farI++) {
          for (let farJ = j; Math.abs(ys[farJ] - ys[j]) < leastMm; farJ += dj) {
            const sizeMm = roundMm(Math.hypot(xs[farI] - xs[i], ys[farJ] - ys[j]));
            if (sizeMm < leastMm - SAME_MM && isCorner(farI, farJ, 1, dj))
              found.push({ place: rect(xs[i], ys[j], xs[farI], ys[farJ]), sizeMm });
          }
        }
      }
    }
  }
  return found;
}

function narrowPlaces(grid: CopperGrid, copper: boolean, leastMm: number): Narrow[] {
  const alongY = narrowRuns(transposed(grid), copper, leastMm).map(({ place: [y0, x0, y1, x1], sizeMm }) => ({
    place: rect(x0, y0, x1, y1),
    sizeMm,
  }));
  return [...narrowRuns(grid, copper, leastMm), ...alongY, ...narrowDiagonals(grid, copper, leastMm)];
}

function overhangs({ board, copper }: Layout): Violation[] {
  const grid = copperGrid(copper, [board]);
  const onBoard = (i: number, j: number): boolean =>
    grid.xs[i] > board[0] - SAME_MM &&
    grid.xs[i] < board[2] - SAME_MM &&
    grid.ys[j] > board[1] - SAME_MM &&
    grid.ys[j] < board[3] - SAME_MM;
  return gridRects({ ...grid, filled: (i, j) => grid.filled(i, j) && !onBoard(i, j) }).map((place) => {
    const sizeMm = roundMm(
      Math.max(board[0] - place[0], board[1] - place[1], place[2] - board[2], place[3] - board[3]),
    );
    return { kind: 'off-board', place, sizeMm, message: `Copper overhangs the board by ${mm(sizeMm)}.` };
  });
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
          return sizeMm > SAME_MM ? [{ kind: 'overlap', place, sizeMm, message }] : [];
        }),
      ),
    ),
  );
}

/** What the fabricator cannot make of this artwork. A line or gap exactly at the minimum passes. */
export function layoutViolations(layout: Layout, limits: FabricationLimits = DEFAULT_LIMITS): Violation[] {
  const grid = copperGrid(layout.copper);
  const narrow = (what: 'line' | 'gap', leastMm: number): Violation[] =>
    narrowPlaces(grid, what === 'line', leastMm).map(({ place, sizeMm }) => ({
      kind: `narrow-${what}`,
      place,
      sizeMm,
      message: `A ${what} of ${mm(sizeMm)} is below the fabricator's minimum of ${mm(leastMm)}.`,
    }));
  return [...overhangs(layout), ...narrow('gap', limits.minGapMm), ...narrow('line', limits.minLineMm)];
}
