import { z } from 'zod';
import type { Alignment, Run } from '#simulation/alignment/alignment.ts';
import { designSchema, type Design } from '#board/filtenna/design.ts';
import type { Optimised, OptimiserProgress } from '#design/optimiser/outcome.ts';
import { importedBoardSchema, type ImportedBoard } from '#board/pcb/imported-board.ts';
import type { StretchProgress, TunedStretches } from '#design/optimiser/tune-stretches.ts';
import { tuningSpecificationSchema, type TuningSpecificationInput } from '#design/optimiser/tuning-specification.ts';
import { networkSchema } from '#rf/network.ts';
import { takes } from './endpoint.ts';

export interface OptimiserOrder {
  readonly design: Design;
  readonly specification: TuningSpecificationInput;
}

export interface StretchOrder {
  readonly board: ImportedBoard;
  readonly specification: TuningSpecificationInput;
}

export const optimiserApi = {
  'optimiser.stretches': takes<StretchOrder>(
    z.object({ board: importedBoardSchema, specification: tuningSpecificationSchema }),
  ).returns<TunedStretches, StretchProgress>(),
  'alignment.align': takes<Run>(z.object({ design: designSchema, network: networkSchema })).returns<Alignment>(),
  'optimiser.run': takes<OptimiserOrder>(
    z.object({ design: designSchema, specification: tuningSpecificationSchema }),
  ).returns<Optimised, OptimiserProgress>(),
};
