import { z } from 'zod';
import { bandSchema, ISM_BAND, type Band } from '#rf/frequency.ts';

/** Over its band, the parameter must stay below (or above) `db`. */
export interface Limit extends Band {
  readonly parameter: 'S11' | 'S21';
  readonly side: 'below' | 'above';
  readonly db: number;
}

export type LimitMask = readonly Limit[];

export const limitMaskSchema: z.ZodType<LimitMask> = z.array(
  bandSchema.extend({ parameter: z.enum(['S11', 'S21']), side: z.enum(['below', 'above']), db: z.number() }),
);

export const returnLossMask = ({ startHz, stopHz }: Band, returnLossDb = 10): LimitMask => [
  { parameter: 'S11', side: 'below', db: -returnLossDb, startHz, stopHz },
];

/** It says where the board must work, rather than where it must block. */
export const isPassLimit = ({ parameter, side }: Limit): boolean => (parameter === 'S11') === (side === 'below');

export const ISM_MASK = returnLossMask(ISM_BAND);
