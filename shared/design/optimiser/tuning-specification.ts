import { z } from 'zod';
import { MESH_QUALITIES } from '#simulation/fullwave/fullwave.ts';
import { DEFAULT_LIMITS, fabricationLimitsSchema } from '#board/rules/design-rules.ts';
import { bandSchema } from '#rf/frequency.ts';

export const DEFAULT_RETURN_LOSS_DB = 10;
export const DEFAULT_MARGIN_DB = 1;
export const DEFAULT_MAX_RUNS = 20;
export const MOST_RUNS = 200;

export const tuningSpecificationSchema = z.object({
  /** Default: the design's own. */
  band: bandSchema
    .refine(({ startHz, stopHz }) => startHz > 0 && stopHz > startHz, 'the band must stop above its start')
    .optional(),
  returnLossDb: z.number().positive('the return loss is a positive number of dB').default(DEFAULT_RETURN_LOSS_DB),
  /** The search goes on until it has this much to spare, or can do no better. */
  marginDb: z.number().nonnegative('the margin cannot be negative').default(DEFAULT_MARGIN_DB),
  /** The band is widened at each edge by this share of its centre, about what two field solvers differ by. */
  guardShare: z.number().min(0).max(0.05).default(0.001),
  /** Centre a design against the fabricator's tolerances, and find its yield. */
  forYield: z.boolean().default(true),
  /** What a board made to tolerance must hold; `returnLossDb` if that is less. */
  yieldLimitDb: z.number().positive('the limit is a positive number of dB').default(DEFAULT_RETURN_LOSS_DB),
  limits: fabricationLimitsSchema.default(DEFAULT_LIMITS),
  maxRuns: z.number().int().positive().max(MOST_RUNS).default(DEFAULT_MAX_RUNS),
  quality: z.enum(MESH_QUALITIES).default('normal'),
  /** The least and most mm for a dimension. It replaces the usual bounds, or frees a dimension that usually stays. */
  bounds: z.record(z.string(), z.tuple([z.number(), z.number()])).default({}),
  /** Dimensions to leave as they are. */
  fixed: z.array(z.string()).default([]),
});

export type TuningSpecificationInput = z.input<typeof tuningSpecificationSchema>;
export type TuningSpecification = z.output<typeof tuningSpecificationSchema>;
