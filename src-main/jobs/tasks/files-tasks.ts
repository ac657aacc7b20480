import type { ReadOutcome, ReadRequest } from '#api/files-api.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { importArtwork } from '#board/import/import-artwork.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { UnclearTable } from '#measurement/files/table/unclear-table.ts';

export const filesTasks = {
  exportBoard,
  importArtwork,
  readSweep({ bytes, name, options }: ReadRequest): ReadOutcome {
    try {
      return { file: readSweepFile(bytes, name, options) };
    } catch (error) {
      if (error instanceof UnclearTable) return { question: error.question };
      throw error;
    }
  },
};
