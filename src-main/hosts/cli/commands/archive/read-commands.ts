import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { OUTCOMES } from '#analysis/compare/verdict.ts';
import type { Entry } from '#archive/entry.ts';
import { entryFacts } from '#archive/facts.ts';
import { localTime, searchEntries, type Query } from '#archive/search-entries.ts';
import { summarise, titleOf, type EntrySummary } from '#archive/summary.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { ORIGIN_KINDS } from '#rf/network.ts';
import { listEntries } from '#main/archive/list-entries.ts';
import { entryFolder, fileNames, readEntry } from '#main/archive/read-entry.ts';
import { subcommand } from '../../arguments.ts';
import { printResult, printWarnings } from '../../output.ts';
import { archiveOf, existingArchiveOf, oneLine, printDamage, resolveId } from './archive-options.ts';

const listLine = (entry: EntrySummary): string =>
  [
    entry.id,
    localTime(entry.time),
    entry.kind.padEnd(8),
    entry.outcome.padEnd(11),
    (entry.resonanceHz === null ? 'no dip' : formatFrequency(entry.resonanceHz)).padStart(10),
    oneLine([titleOf(entry), ...entry.tags.map((tag) => `#${tag}`)].join(' ')),
  ].join('  ');

export function addListCommand(parent: Command): void {
  subcommand(parent, 'list', 'list the entries, newest first', 'filtenna archive list --tag batch-1 --outcome fail')
    .argument(
      '[WORD...]',
      'words that must occur in the label, tags, notes, design, instrument or verdict; and a date or range, such as "last week"',
    )
    .option('--label <TEXT>', 'only this board')
    .option('--tag <TAG>', 'only entries with this tag')
    .addOption(new Option('--outcome <OUTCOME>', 'only this verdict').choices(OUTCOMES))
    .addOption(new Option('--kind <KIND>', 'only this origin').choices(ORIGIN_KINDS))
    .action(async (words: string[], options: Query & { json?: boolean }, command: Command) => {
      const archive = archiveOf(command);
      if (!existsSync(archive)) printWarnings([`Nothing has been archived in ${archive} yet.`]);
      const { entries, damaged } = await listEntries(archive);
      const found = searchEntries(entries, { ...options, text: words.join(' ') });
      printDamage(damaged);
      const json = found.map((entry) => ({ ...entry, previewDb: undefined }));
      printResult(options, json, found.length > 0 ? found.map(listLine) : ['No entries.']);
    });
}

function showLines(entry: Entry, folder: string): string[] {
  const facts = [
    ['Board', entry.label],
    ['Verdict', entry.record.verdict.sentence],
    ...entryFacts(entry),
    ['Tags', entry.tags.join(', ')],
    ['Notes', entry.notes],
    ['Folder', folder],
    ['Files', fileNames(folder).join(' ')],
  ];
  return facts.flatMap(([name, value]) => (value ? `${name.padEnd(12)} ${oneLine(value)}` : []));
}

export function addShowCommand(parent: Command): void {
  subcommand(parent, 'show', 'describe one entry, after checking its files', 'filtenna archive show 5f3a9c01')
    .argument('<ID>', "the entry's id, or its last part")
    .action((typed: string, options: { json?: boolean }, command: Command) => {
      const archive = existingArchiveOf(command);
      const entry = readEntry(archive, resolveId(archive, typed));
      const folder = entryFolder(archive, entry.id);
      const json = { ...summarise(entry.id, entry.record, entry), ...entry.record, folder, files: fileNames(folder) };
      printResult(options, { ...json, previewDb: undefined }, showLines(entry, folder));
    });
}
