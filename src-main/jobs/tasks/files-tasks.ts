import type { ReadOutcome, ReadRequest } from '#api/files-api.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { importArtwork } from '#board/import/import-artwork.ts';
import { readAnySweepFile } from '#measurement/files/read-workbook.ts';
import { UnclearTable } from '#measurement/files/table/unclear-table.ts';

export const filesTasks = {
  exportBoard,
  importArtwork,
  async readSweep({ bytes, name, options }: ReadRequest): Promise<ReadOutcome> {
    try {
      return { file: await readAnySweepFile(bytes, name, options) };
    } catch (error) {
      if (error instanceof UnclearTable) return { question: error.question };
      throw error;
    }
  },
};
