import { z } from 'zod';

const length = z.number().positive().max(1e4);
const gainTable = z.object({ hz: z.array(z.number()).min(1), dbi: z.array(z.number()).min(1) });

/** What a guided task sets up between the virtual analyser's two ports, in place of the board. */
export const rigSchema = z.discriminatedUnion('kind', [
  /** A line on the board's laminate. */
  z.object({
    kind: z.literal('line'),
    lengthMm: length,
    widthMm: length,
    heightMm: length,
    copperThicknessMm: z.number().min(0),
  }),
  /** The board and another antenna, over a floor. */
  z.object({
    kind: z.literal('antennas'),
    distanceM: length,
    /** The board's gain towards the other antenna, before mismatch. */
    gain: gainTable,
    /** The other's realised gain or, if it is the board's twin, its gain before the same mismatch. */
    other: gainTable,
    isTwin: z.boolean(),
  }),
]);

export type Rig = z.infer<typeof rigSchema>;
