import { z } from 'zod';
import { parameterValue, type Board } from '#board/filtenna/board.ts';

/** What the laminate and the etching may get wrong. */
export const CAUSES = ['permittivity', 'height', 'lossTangent', 'overEtch'] as const;
export type Cause = (typeof CAUSES)[number];

/** A value for each cause; height and over-etch in mm. */
export type Process = Readonly<Record<Cause, number>>;

export const byCause = <T>(valueOf: (cause: Cause, index: number) => T): Record<Cause, T> =>
  Object.fromEntries(CAUSES.map((cause, index) => [cause, valueOf(cause, index)])) as Record<Cause, T>;

export const processOf = (board: Board): Process => byCause((cause) => parameterValue(board, cause));

export const tolerancesSchema: z.ZodType<Partial<Process>> = z.partialRecord(
  z.enum(CAUSES),
  z.number().min(0, 'a tolerance cannot be negative'),
);

/**
 * The ± that a fabricator delivers, taken as two standard deviations. A low-loss laminate follows Rogers RO3003
 * (3.00 ± 0.04, 1.524 ± 0.076 mm); a lossy one follows low-cost FR-4 (4.2 to 4.8, ± 10 %, 0.015 to 0.025).
 * The etching figure is an assumption.
 */
export function usualTolerances(board: Board): Process {
  const { permittivity, height, lossTangent } = board.substrate;
  const likeFr4 = lossTangent >= 0.008;
  const rounded = (value: number): number => Number(value.toPrecision(2));
  return {
    permittivity: rounded(permittivity * (likeFr4 ? 0.3 / 4.5 : 0.04 / 3)),
    height: rounded(height * (likeFr4 ? 0.1 : 0.05)),
    lossTangent: rounded(Math.max(0.0003, lossTangent / 4)),
    overEtch: 0.025,
  };
}

/** The scatter that a design allows for. It leaves 2 % of boards outside, and the rest of 5 % to changes of shape. */
export const COVERED_SIGMAS = 2.35;
