import type { ReadOutcome, ReadRequest } from '../../../shared/api/files-api.ts';
import { exportBoard } from '../../../shared/fabrication/export-board.ts';
import { readSweepFile } from '../../../shared/files/read-sweep-file.ts';
import { UnclearTable } from '../../../shared/files/table/unclear-table.ts';

export const filesTasks = {
  exportBoard,
  readSweep({ bytes, name, options }: ReadRequest): ReadOutcome {
    try {
      return { file: readSweepFile(bytes, name, options) };
    } catch (error) {
      if (error instanceof UnclearTable) return { question: error.question };
      throw error;
    }
  },
};
