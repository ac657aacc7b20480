import { z } from 'zod';
import { exportRequestSchema, type ExportedBoard } from '#board/export/export-kinds.ts';
import type { Shape } from '#board/geometry/shape.ts';
import { copperLayerSchema, shapeSchema } from '#board/pcb/pcb-schema.ts';
import { fabricationLimitsSchema, type Violation } from '#board/rules/design-rules.ts';
import { takes } from './endpoint.ts';

export const fabricationApi = {
  'fabrication.export': takes(exportRequestSchema).returns<ExportedBoard>(),
  /** The design rules that some copper breaks. */
  'fabrication.violations': takes(
    z.object({
      layers: z.array(copperLayerSchema).readonly(),
      outline: shapeSchema as z.ZodType<Shape>,
      limits: fabricationLimitsSchema,
    }),
  ).returns<Violation[]>(),
};
