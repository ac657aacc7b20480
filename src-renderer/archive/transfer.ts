import { sum } from 'd3-array';
import { importGroups, type IncomingFile } from '#archive/import-names.ts';
import { countOf, type ImportReport, type Refusal } from '#archive/reports.ts';
import { localTime } from '#archive/search-entries.ts';
import type { JobControl, Progress } from '#base/jobs/job-control.ts';
import { messageOf } from '#base/user-error.ts';
import { call, saveFile } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';

const BATCH_BYTES = 32e6;
/** What one message to the backend can carry. */
const MAX_FILE_BYTES = 250e6;

const pathOf = (file: File): string => file.webkitRelativePath || file.name;

async function readIncoming(file: File): Promise<IncomingFile> {
  if (file.size > MAX_FILE_BYTES) {
    throw new Error(`It holds over ${MAX_FILE_BYTES / 1e6} MB. Unpack it first, or use "filtenna archive import".`);
  }
  return { name: pathOf(file), bytes: new Uint8Array(await file.arrayBuffer()), modifiedMs: file.lastModified };
}

export function chooseFolder(): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), { type: 'file', webkitdirectory: true });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

/** Sends the files in batches, so that a whole SD card never sits in memory. */
export async function importIntoArchive(
  chosen: readonly File[],
  { signal, onUpdate }: JobControl,
): Promise<ImportReport> {
  const groups = importGroups(chosen, pathOf);
  const total = { added: [] as string[], duplicates: 0, refused: [] as Refusal[] };
  for (let next = 0; next < groups.length;) {
    const first = next;
    const files: IncomingFile[] = [];
    for (let bytes = 0; next < groups.length && bytes < BATCH_BYTES; next++) {
      const [name, members] = groups[next];
      bytes += sum(members, (file) => file.size);
      try {
        files.push(...(await Promise.all(members.map(readIncoming))));
      } catch (error) {
        total.refused.push({ name, problem: messageOf(error) });
      }
    }
    const report = ({ fraction, message }: Progress): void =>
      onUpdate?.({ fraction: (first + fraction * (next - first)) / groups.length, message });
    const { added, duplicates, refused } = await call('archive.import', { files }, { signal, onUpdate: report });
    total.added = total.added.concat(added);
    total.refused = total.refused.concat(refused);
    total.duplicates += duplicates;
  }
  return total;
}

export async function exportFromArchive(ids: string[], control: JobControl): Promise<void> {
  const { zip, exported, damaged } = await call('archive.export', { ids }, control);
  if (damaged.length > 0) {
    const what = countOf(damaged.length, 'damaged entry was', 'damaged entries were');
    workbench.notify(`${what} left out of the zip. Verify lists the damage.`, { kind: 'warning' });
  }
  const name = `filtenna-archive-${localTime(new Date().toISOString()).slice(0, 10)}.zip`;
  if (exported > 0 && (await saveFile(name, zip))) workbench.notify(`Exported ${countOf(exported, 'sweep')}.`);
}
