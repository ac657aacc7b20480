import { exportRequestSchema, type ExportedBoard } from '../fabrication/export-kinds.ts';
import { takes } from './endpoint.ts';

export const fabricationApi = {
  'fabrication.export': takes(exportRequestSchema).returns<ExportedBoard>(),
};
