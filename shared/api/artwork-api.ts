import type { Progress } from '#base/jobs/job-control.ts';
import { importRequestSchema, type ImportResult } from '#board/import/import-request.ts';
import { takes } from './endpoint.ts';

export const artworkApi = {
  'artwork.import': takes(importRequestSchema).returns<ImportResult, Progress>(),
};
