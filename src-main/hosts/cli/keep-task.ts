import type { Command } from 'commander';
import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import type { TaskName, TaskResults } from '#analysis/task-results.ts';
import { taskEntry } from '#archive/task-attachments.ts';
import type { Board } from '#board/filtenna/board.ts';
import { writeReport } from '#figures/report/report.ts';
import { addEntry } from '#main/archive/add-entry.ts';
import { defaultFolders } from '#main/storage/folders.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import type { Network } from '#rf/network.ts';

export interface KeepFlags {
  readonly report?: string;
  readonly archive?: string | true;
}

interface FinishedTask {
  readonly name: TaskName;
  readonly results: TaskResults;
  /** What the result rests on. The first is the report's and the entry's own. */
  readonly sweeps: readonly Network[];
  readonly board?: Board;
  /** Default: none. */
  readonly mask?: LimitMask;
}

export const addKeepOptions = (command: Command): Command =>
  command
    .option('--report <OUT.html>', 'also write a printable report')
    .option('--archive [folder]', 'also keep the result and its sweeps in the archive');

/** Reports and archives a task as the flags ask. Gives what to add to the command's JSON and to its text. */
export async function keepTask(
  { name, results, sweeps, board, mask = [] }: FinishedTask,
  { report, archive }: KeepFlags,
): Promise<{ json: { id?: string }; lines: string[] }> {
  const measurements = sweeps.map((network) => ({ network }));
  if (report) {
    const writtenAt = new Date().toISOString();
    await writeUserFile(report, writeReport({ measurement: measurements[0], board, mask, tasks: results, writtenAt }));
  }
  if (!archive) return { json: {}, lines: [] };
  const folder = archive === true ? defaultFolders().archive : archive;
  const id = await addEntry(folder, taskEntry(name, results, measurements, { board, mask }));
  return { json: { id }, lines: ['', `Archived as ${id}.`] };
}
