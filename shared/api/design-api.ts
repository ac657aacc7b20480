import { z } from 'zod';
import { boardSchema, type Board } from '#board/filtenna/board.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { specificationSchema } from '#design/synthesis/filter-specification.ts';
import type { Synthesis } from '#design/synthesis/synthesise.ts';
import { takes } from './endpoint.ts';

export interface SavedDesign {
  readonly id: string;
  /** ISO 8601. */
  readonly savedAt: string;
  readonly board: Board;
}

export interface SavedDesigns {
  /** Newest first. */
  readonly designs: readonly SavedDesign[];
  /** Why each file that was left out could not be read. */
  readonly warnings: readonly string[];
}

/** An id is a file's name without its ending, and can lead nowhere outside the designs folder. */
export const DESIGN_ID = /^[\p{L}\p{N}_][\p{L}\p{N} _.()-]{0,199}$/u;

const id = z.string().regex(DESIGN_ID, 'that is not the id of a saved design');

export const designApi = {
  'designs.list': takes(z.void()).returns<SavedDesigns>(),
  /** With an id it replaces that design. Without one it adds a design, numbering the name if that is taken. */
  'designs.save': takes(z.object({ board: boardSchema, id: id.optional() })).returns<SavedDesign>(),
  'designs.open': takes(z.object({ id })).returns<SavedDesign>(),
  'designs.duplicate': takes(z.object({ id })).returns<SavedDesign>(),
  'designs.delete': takes(z.object({ id })).returns<void>(),
  'designs.synthesise': takes(
    z.object({ specification: specificationSchema, solver: z.enum(['circuit', 'fullwave']) }),
  ).returns<Synthesis, Progress>(),
};
