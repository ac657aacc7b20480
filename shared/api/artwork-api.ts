import { importRequestSchema, type ImportProgress, type ImportResult } from '#board/import/import-request.ts';
import { takes } from './endpoint.ts';

export const artworkApi = {
  'artwork.import': takes(importRequestSchema).returns<ImportResult, ImportProgress>(),
};
