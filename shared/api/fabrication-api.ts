import { z } from 'zod';
import { limitMaskSchema } from '#analysis/compare/limit-mask.ts';
import { exportRequestSchema, type ExportedBoard } from '#board/export/export-kinds.ts';
import type { Shape } from '#board/geometry/shape.ts';
import { copperLayerSchema, shapeSchema } from '#board/pcb/pcb-schema.ts';
import { fabricationLimitsSchema, type Violation } from '#board/rules/design-rules.ts';
import { takes } from './endpoint.ts';

const outline: z.ZodType<Shape> = shapeSchema;

export const fabricationApi = {
  'fabrication.export': takes(
    exportRequestSchema.extend({
      /** What the board's full-wave run must meet. Default: its usual limits. */
      mask: limitMaskSchema.optional(),
      /** False for a test coupon, which has no limits to meet. */
      checkRun: z.boolean().optional(),
    }),
  ).returns<ExportedBoard>(),
  /** The design rules that some copper breaks. */
  'fabrication.violations': takes(
    z.object({
      layers: z.array(copperLayerSchema).readonly(),
      outline,
      limits: fabricationLimitsSchema,
    }),
  ).returns<Violation[]>(),
};
