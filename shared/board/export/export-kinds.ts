import { z } from 'zod';
import { boardSchema } from '../filtenna/board.ts';
import { fabricationLimitsSchema } from '../rules/design-rules.ts';
import { gridSchema } from '#rf/frequency.ts';

export const EXPORT_KINDS = ['board', 'layout', 'gerber', 'dxf', 'svg', 'openems'] as const;
export type ExportKind = (typeof EXPORT_KINDS)[number];

/** Those from which a board is made. */
export const FABRICATION_KINDS: readonly ExportKind[] = ['gerber', 'dxf', 'svg'];

export const exportRequestSchema = z.object({
  board: boardSchema,
  kind: z.enum(EXPORT_KINDS),
  /** For `svg`. */
  mirror: z.boolean().optional(),
  /** For the warnings of `gerber`, `dxf` and `svg`. */
  limits: fabricationLimitsSchema.optional(),
  /** For `openems`. */
  grid: gridSchema.optional(),
});

export type ExportRequest = z.infer<typeof exportRequestSchema>;

export interface ExportedBoard {
  /** A suggestion. */
  readonly fileName: string;
  readonly content: string | Uint8Array;
  /** What to check before having it made. */
  readonly warnings: readonly string[];
}
