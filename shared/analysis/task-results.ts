import { z } from 'zod';
import { gainTableSchema, measuredGainSchema } from './gain/gain.ts';
import { laminateSchema } from './laminate/laminate.ts';
import { matchSchema } from './matching/match.ts';

/** The solver's realised gain, and its cut in the plane that the board was turned in. */
const simulatedGainSchema = z.object({
  /** At broadside. */
  curve: gainTableSchema,
  /** At the same frequencies, wherever the beam points. */
  bestDirectionDbi: z.array(z.number()),
  cut: z
    .object({ name: z.string(), hz: z.number(), degrees: z.array(z.number()), dbi: z.array(z.number()) })
    .optional(),
});

export type SimulatedGain = z.infer<typeof simulatedGainSchema>;

export const TASK_SCHEMAS = {
  gain: measuredGainSchema.extend({ simulated: simulatedGainSchema.optional() }),
  laminate: laminateSchema,
  match: matchSchema,
};

export type TaskName = keyof typeof TASK_SCHEMAS;
export const TASK_NAMES = Object.keys(TASK_SCHEMAS) as TaskName[];

/** What the Bench's guided tasks found, as it is reported and archived. */
export type TaskResults = { readonly [Name in TaskName]?: z.infer<(typeof TASK_SCHEMAS)[Name]> };
