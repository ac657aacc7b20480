import { z } from 'zod';
import type { Substrate } from '../layout/layout.ts';
import { pcbSchema } from './pcb-schema.ts';
import type { Pcb } from './pcb.ts';
import { substrateOf } from './stack-up.ts';

/** A board known by its artwork, as drawn. It stands alone: the files that it came from are not needed again. */
export interface ImportedBoard {
  readonly name: string;
  readonly pcb: Pcb;
  /** Follows from `pcb`, and is not stored. */
  readonly substrate: Substrate;
  readonly overEtch?: number;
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
    pcb: pcbSchema,
    overEtch: z.number().optional(),
    assumed: z.array(z.string()).optional(),
  })
  .transform(importedBoard);
