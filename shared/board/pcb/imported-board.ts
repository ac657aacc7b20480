import { z } from 'zod';
import { isStretchName, STRETCH_NAME_RULE } from '../filtenna/parameters.ts';
import type { Substrate } from '../layout/layout.ts';
import { pcbSchema } from './pcb-schema.ts';
import type { Pcb } from './pcb.ts';
import { substrateOf } from './stack-up.ts';
import { stretchSchema, type Stretch } from './stretch.ts';

/** A board known by its artwork, as drawn. It stands alone: the files that it came from are not needed again. */
export interface ImportedBoard {
  readonly name: string;
  readonly description?: string;
  readonly pcb: Pcb;
  /** Follows from `pcb`, and is not stored. */
  readonly substrate: Substrate;
  readonly overEtch?: number;
  /** Edges that are parameters. `pcb` stays as it was imported, and `drawnPcb` moves them. */
  readonly stretches?: readonly Stretch[];
  /** Its CAD program counts y downwards, so the user is shown minus the board's y. */
  readonly yDown?: boolean;
  /** A sentence for each thing that the artwork did not say. */
  readonly assumed?: readonly string[];
}

/** Makes an imported board, or changes one: `importedBoard({ ...board, pcb })`. */
export const importedBoard = (board: Omit<ImportedBoard, 'substrate'>): ImportedBoard => ({
  ...board,
  substrate: substrateOf(board.pcb),
});

export const importedBoardSchema: z.ZodType<ImportedBoard> = z
  .object({
    name: z.string(),
    description: z.string().optional(),
    pcb: pcbSchema,
    overEtch: z.number().optional(),
    stretches: z
      .array(stretchSchema)
      .refine((all) => all.every(({ name }) => isStretchName(name)), `for a stretch's name, ${STRETCH_NAME_RULE}`)
      .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, 'two stretches have one name')
      .optional(),
    yDown: z.boolean().optional(),
    assumed: z.array(z.string()).optional(),
  })
  .transform(importedBoard);
