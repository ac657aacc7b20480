import { z } from 'zod';
import type { Alignment, Run } from '../alignment/alignment.ts';
import { designSchema, type Design } from '../design/design.ts';
import type { Optimised, OptimiserProgress } from '../optimiser/outcome.ts';
import { specificationSchema, type SpecificationInput } from '../optimiser/specification.ts';
import { networkSchema } from '../rf/network.ts';
import { takes } from './endpoint.ts';

export interface OptimiserOrder {
  readonly design: Design;
  readonly specification: SpecificationInput;
}

export const optimiserApi = {
  'alignment.align': takes<Run>(z.object({ design: designSchema, network: networkSchema })).returns<Alignment>(),
  'optimiser.run': takes<OptimiserOrder>(
    z.object({ design: designSchema, specification: specificationSchema }),
  ).returns<Optimised, OptimiserProgress>(),
};
