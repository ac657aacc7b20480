import { exportRequestSchema, type ExportedBoard } from '#board/export/export-kinds.ts';
import { takes } from './endpoint.ts';

export const fabricationApi = {
  'fabrication.export': takes(exportRequestSchema).returns<ExportedBoard>(),
};
