import { z } from 'zod';
import { designSchema, type Design } from '../design/design.ts';
import type { Optimised, OptimiserProgress } from '../optimiser/outcome.ts';
import { specificationSchema, type SpecificationInput } from '../optimiser/specification.ts';
import { takes } from './endpoint.ts';

export interface OptimiserOrder {
  readonly design: Design;
  readonly specification: SpecificationInput;
}

export const optimiserApi = {
  'optimiser.run': takes<OptimiserOrder>(
    z.object({ design: designSchema, specification: specificationSchema }),
  ).returns<Optimised, OptimiserProgress>(),
};
