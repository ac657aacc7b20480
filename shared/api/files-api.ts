import { z } from 'zod';
import { readOptionsSchema, type SweepFile } from '#measurement/files/reading.ts';
import type { TableQuestion } from '#measurement/files/table/unclear-table.ts';
import { takes } from './endpoint.ts';

const readRequestSchema = z.object({
  /** Only a name: the page sends the content itself. */
  name: z.string().max(1000),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected bytes'),
  options: readOptionsSchema.optional(),
});

export type ReadRequest = z.infer<typeof readRequestSchema>;
export type ReadOutcome = { readonly file: SweepFile } | { readonly question: TableQuestion };

export const filesApi = {
  'files.read': takes(readRequestSchema).returns<ReadOutcome>(),
};
