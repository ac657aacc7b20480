import type { Command } from 'commander';
import { extname } from 'node:path';
import { isZipName } from '#archive/import-names.ts';
import { namedTrace } from '#archive/named-trace.ts';
import { countOf, describeVerification } from '#archive/reports.ts';
import { UserError } from '#base/user-error.ts';
import { entryIds, readEntry } from '#main/archive/read-entry.ts';
import { runJob } from '#main/jobs/run-job.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { subcommand } from '../../arguments.ts';
import { EXIT_FAILS_LIMITS, printResult, withProgress } from '../../output.ts';
import { saveNetwork } from '../../sweep-files.ts';
import { damageLines, existingArchiveOf, printDamage, resolveId } from './archive-options.ts';

interface ExportOptions {
  readonly output: string;
  readonly json?: boolean;
}

async function exportEntries(typed: string[], options: ExportOptions, command: Command): Promise<void> {
  const { output } = options;
  const archive = existingArchiveOf(command);
  const all = entryIds(archive);
  const ids = typed.length > 0 ? typed.map((id) => resolveId(archive, id, all)) : all;
  if (!isZipName(output)) {
    if (ids.length !== 1 || !/^\.(s\d+p|ts|csv)$/i.test(extname(output))) {
      throw new UserError(
        'archive.export',
        `Cannot export to ${output}. End its name in .zip, or name one entry and end it in .s1p, .s2p or .csv.`,
      );
    }
    const entry = readEntry(archive, ids[0]);
    await saveNetwork(output, entry.label ? namedTrace(entry) : entry.measurement.network);
    return printResult(options, { output, exported: 1, damaged: [] }, [`Wrote ${output}.`]);
  }
  const { zip, exported, damaged } = await withProgress((control) =>
    runJob('exportArchive', { archive, ids }, control),
  );
  printDamage(damaged);
  if (exported === 0)
    throw new UserError('archive.empty', `${archive} has no sound entry to export. Add a sweep first.`);
  await writeUserFile(output, zip);
  printResult(options, { output, exported, damaged }, [`Wrote ${countOf(exported, 'entry', 'entries')} to ${output}.`]);
}

export function addExportCommand(parent: Command): void {
  const description = 'write entries to a zip that another archive can import, or one sweep to a file';
  subcommand(parent, 'export', description, 'filtenna archive export -o backup.zip')
    .argument('[ID...]', 'the entries (default: all)')
    .requiredOption('-o, --output <OUT>', 'a .zip, or for one entry a Touchstone or CSV file')
    .action(exportEntries);
}

export function addVerifyCommand(parent: Command): void {
  const description = 'check every file against its checksum; the exit status is 1 if any entry is damaged';
  subcommand(parent, 'verify', description, 'filtenna archive verify').action(
    async (options: { json?: boolean }, command: Command) => {
      const archive = existingArchiveOf(command);
      const result = await withProgress((control) => runJob('verifyArchive', { archive }, control));
      const ok = result.damaged.length === 0;
      printResult(options, { ok, ...result }, [...damageLines(result.damaged), describeVerification(result)]);
      if (!ok) process.exitCode = EXIT_FAILS_LIMITS;
    },
  );
}
