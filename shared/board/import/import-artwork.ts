import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import type { ImportRequest, ImportResult } from './import-request.ts';

export function importArtwork({ files }: ImportRequest, _control?: JobControl): ImportResult {
  throw new UserError('artwork.none', `None of the ${files.length} files is artwork that this version reads.`);
}
