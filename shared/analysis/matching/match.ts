import { z } from 'zod';
import { portExtensionSchema } from '#measurement/calibration/port-extension.ts';
import { bandSchema } from '#rf/frequency.ts';
import { networkSchema, type Network } from '#rf/network.ts';
import { PART_KINDS, VALUE_SERIES } from './chip-parts.ts';
import { PLACES } from './ladder.ts';

export const MOST_MATCHING_PARTS = 3;

export const matchRequestSchema = z.object({
  measured: networkSchema,
  band: bandSchema,
  /** At most this many. Default: 3. */
  parts: z.number().optional(),
  /** Lossless parts with no parasitics. */
  ideal: z.boolean().optional(),
  /** Default: E12. */
  series: z.enum(VALUE_SERIES).optional(),
  /** Makers' Touchstone models. Those of a kind, L or C, take the place of the typical parts of that kind. */
  models: z.array(networkSchema).max(300).readonly().optional(),
  /** The line from the sweep's reference plane to the pads. */
  toPads: portExtensionSchema.optional(),
  /** The places that the board offers, from the port towards the antenna. Default: any. */
  pads: z.array(z.enum(PLACES)).readonly().optional(),
  /** The return loss that is wanted. Default: 10 dB. */
  wantedDb: z.number().positive().optional(),
});

export type MatchRequest = z.infer<typeof matchRequestSchema>;

const numbers = z.array(z.number());
const points = z.array(z.tuple([z.number(), z.number()]));

const partSchema = z.object({
  kind: z.enum(PART_KINDS),
  place: z.enum(PLACES),
  /** H or F. */
  value: z.number(),
  /** A share of the value, either way. */
  tolerance: z.number(),
  /** Its resistance at the band's centre. */
  ohms: z.number(),
  /** The maker's model, where one was used. */
  model: z.string().optional(),
});

export type MatchingPart = z.infer<typeof partSchema>;

/** Each figure is that of the band's worst point. */
const ladderSchema = z.object({
  /** From the port towards the antenna. */
  parts: z.array(partSchema),
  /** At the sweep's own reference plane, where the next sweep will see it. */
  returnLossDb: z.number(),
  /** The share of the power available at the pads that enters the antenna. */
  deliveredDb: z.number(),
});

export const matchSchema = ladderSchema.extend({
  band: bandSchema,
  ideal: z.boolean(),
  toPads: portExtensionSchema,
  wantedDb: z.number(),
  /** With the parts at the worst ends of their tolerances. */
  worstCaseReturnLossDb: z.number(),
  /** How far the delay to the pads may be out before the band is missed. Absent where it is missed anyway, or never. */
  delayMarginPs: z.number().optional(),
  unmatched: ladderSchema,
  /** The best with each smaller number of parts. */
  simpler: z.array(ladderSchema),
  /** No lossless network of any size does better than this at the pads. It stops at 40 dB. */
  limitDb: z.number(),
  beyondAnyNetwork: z.boolean(),
  /** |S11| before and after, and the range that the tolerances allow. */
  curves: z.object({ hz: numbers, beforeDb: numbers, afterDb: numbers, lowDb: numbers, highDb: numbers }),
  /** Reflections at the pads: the band before and after, and each part's arc at the band's centre, in the order of `parts`. */
  smith: z.object({ before: points, after: points, arcs: z.array(points) }),
  source: z.string(),
  virtual: z.boolean(),
  conclusion: z.string(),
  warnings: z.array(z.string()),
});

/** Plain data, as it is reported and archived. */
export type Match = z.infer<typeof matchSchema>;

export interface MatchResult extends Match {
  /** The sweep that is predicted with the parts fitted. */
  readonly predicted: Network;
}
