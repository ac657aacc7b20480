import { sum } from 'd3-array';
import { z } from 'zod';
import { UserError } from '#base/user-error.ts';
import { drawnPcb, type Board } from '#board/filtenna/board.ts';
import { CAUSES } from './process.ts';

export const KNOWABLE = [...CAUSES, 'maskThickness'] as const;
export type KnowableName = (typeof KNOWABLE)[number];

/** What was measured on the board by other means, which the fit then takes as given. Lengths are in mm. */
export type Known = Readonly<Partial<Record<KnowableName, { readonly value: number; readonly sigma?: number }>>>;

const reading = (value: z.ZodNumber): z.ZodType<Known[KnowableName]> =>
  z.object({ value, sigma: z.number().min(0, 'an uncertainty cannot be negative').optional() }).optional();

export const knownSchema: z.ZodType<Known> = z.strictObject({
  permittivity: reading(z.number().min(1, 'the permittivity must be at least 1')),
  height: reading(z.number().positive('the height must be above zero')),
  lossTangent: reading(z.number().min(0, 'the loss tangent cannot be negative').max(1)),
  overEtch: reading(z.number()),
  maskThickness: reading(z.number().min(0, 'the thickness cannot be negative')),
});

/** One standard deviation of a micrometer, a measuring microscope or a line test, where none is given. */
export const usualSigma = (name: KnowableName, value: number): number =>
  ({ permittivity: 0.005 * value, height: 0.005, lossTangent: 0.1 * value, overEtch: 0.003, maskThickness: 0.003 })[
    name
  ];

/** The copper and the mask that a micrometer takes in beside the laminate, in mm. */
export function claddingMm(board: Board): number {
  const { layers, masks } = drawnPcb(board);
  return sum([...layers, masks.top, masks.bottom], (coat) => coat?.thickness);
}

/** The substrate's height, from the board's thickness over the copper and mask of both faces. */
export function heightFromThickness(board: Board, thicknessMm: number): number {
  const heightMm = Number((thicknessMm - claddingMm(board)).toFixed(4));
  if (heightMm > 0) return heightMm;
  throw new UserError(
    'diagnosis.thickness',
    `${thicknessMm} mm is thinner than the copper and mask alone. Give it in mm.`,
  );
}

/** The over-etch per edge, from a line's width or a gap as drawn and as measured. */
export const etchFrom = (feature: 'width' | 'gap', drawnMm: number, measuredMm: number): number =>
  Number((((feature === 'width' ? 1 : -1) * (drawnMm - measuredMm)) / 2).toFixed(4)) + 0;
