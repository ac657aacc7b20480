import type { Command } from 'commander';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { parseTags, type ArchiveContext } from '#archive/entry.ts';
import { describeImport } from '#archive/reports.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { addEntry } from '#main/archive/add-entry.ts';
import { sha256 } from '#main/archive/checksums.ts';
import { loadCalibration } from '#main/calibration/calibration-files.ts';
import { runJob } from '#main/jobs/run-job.ts';
import { readUserFile } from '#main/storage/user-files.ts';
import { DESIGN_HELP, loadBoard, setOption, subcommand, type Settings } from '../../arguments.ts';
import { printResult, printWarnings, withProgress } from '../../output.ts';
import { addReadingOptions, loadNetwork, type ReadingFlags } from '../../sweep-files.ts';
import { archiveOf, oneLine } from './archive-options.ts';
import { simulatedSnapshot } from './snapshot.ts';

interface ContextOptions {
  readonly label?: string;
  readonly tag?: string[];
  readonly notes?: string;
  readonly design?: string;
  readonly set?: Settings;
  readonly simulated?: string;
  readonly json?: boolean;
}

const addContextOptions = (command: Command): Command =>
  command
    .option('--label <TEXT>', 'the name of the physical board')
    .option('--tag <TAG>', 'a tag (repeatable, or separated by commas)', (text: string, earlier: string[] = []) =>
      parseTags([...earlier, text].join(',')),
    )
    .option('--notes <TEXT>', 'free text')
    .option('--design <DESIGN>', `the design to keep with it: ${DESIGN_HELP}`)
    .addOption(setOption())
    .option('--simulated <FILE>', "the simulated curve to keep with it (default: the design's)");

async function contextOf(
  { label, tag, notes, design, set, simulated }: ContextOptions,
  measured?: Network,
): Promise<ArchiveContext> {
  if (set && !design) throw new UserError('argument.set', '--set changes a design. Name one with --design.');
  const board = design ? await loadBoard(design, set) : undefined;
  return {
    ...{ label, tags: tag, notes, board },
    simulated: simulated ? await loadNetwork(simulated) : board && (await simulatedSnapshot(board, measured)),
  };
}

export function addAddCommand(parent: Command): void {
  const example = 'filtenna archive add board-3.s1p --label "Board 3" --tag batch-1 --design model-1';
  addReadingOptions(addContextOptions(subcommand(parent, 'add', 'keep a sweep file, and print its id', example)))
    .argument('<FILE>', 'any sweep file')
    .option('--raw <FILE>', 'the raw sweep to keep with it')
    .option('--cal <FILE>', 'the calibration that corrected it, to keep with it (it is not applied)')
    .action(
      async (
        path: string,
        options: ContextOptions & ReadingFlags & { raw?: string; cal?: string },
        command: Command,
      ) => {
        const trace = await loadNetwork(path, options);
        const id = await addEntry(archiveOf(command), {
          ...(await contextOf(options, trace)),
          measurement: {
            network: withOrigin(trace, { time: trace.origin.time ?? (await stat(path)).mtime.toISOString() }),
            raw: options.raw ? await loadNetwork(options.raw) : undefined,
            calibration: options.cal ? await loadCalibration(options.cal) : undefined,
          },
          source: {
            name: basename(path),
            sha256: sha256(await readUserFile(path)),
            trace: parseInt(options.trace ?? '') || 1,
          },
        });
        printResult(options, { id }, [id]);
      },
    );
}

export function addImportCommand(parent: Command): void {
  const description = 'keep every sweep in folders, an SD card or an exported zip, but for those already kept';
  addContextOptions(subcommand(parent, 'import', description, 'filtenna archive import /media/NANOVNA --tag batch-1'))
    .argument('<PATH...>', 'sweep files, folders and zips')
    .action(async (paths: string[], options: ContextOptions, command: Command) => {
      const order = { archive: archiveOf(command), paths, context: await contextOf(options) };
      const report = await withProgress((control) => runJob('importPathsToArchive', order, control));
      const problems = report.refused.map(({ name, problem }) =>
        oneLine(problem.includes(name) ? problem : `${name}: ${problem}`),
      );
      if (report.added.length + report.duplicates === 0) {
        printWarnings(problems.slice(1));
        const cause = problems[0] ?? `There is no sweep in ${paths.join(', ')}. Check the path.`;
        throw new UserError('archive.nothing-imported', `Nothing was imported. ${cause}`);
      }
      printWarnings(problems);
      printResult(options, report, [describeImport(report)]);
    });
}
