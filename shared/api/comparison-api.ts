import { z } from 'zod';
import { limitMaskSchema } from '#analysis/compare/limit-mask.ts';
import { boardSchema } from '#board/filtenna/board.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { knownSchema } from '#analysis/diagnosis/known.ts';
import { tolerancesSchema } from '#analysis/diagnosis/process.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { networkSchema } from '#rf/network.ts';
import type { YieldEstimate } from '#analysis/yield/yield.ts';
import { takes } from './endpoint.ts';

const request = z.object({ board: boardSchema, mask: limitMaskSchema, tolerances: tolerancesSchema.optional() });

export const comparisonApi = {
  /** With `confirm: false` a built-in design needs no solving. */
  'comparison.diagnose': takes(
    request.extend({
      measured: networkSchema,
      confirm: z.boolean().optional(),
      known: knownSchema.optional(),
    }),
  ).returns<Diagnosis, Progress>(),
  /** For a layout, which states no band, `measured` says where to simulate. */
  'comparison.yield': takes(
    request.extend({ measured: networkSchema.optional(), seed: z.number().int().optional() }),
  ).returns<YieldEstimate, Progress>(),
};
