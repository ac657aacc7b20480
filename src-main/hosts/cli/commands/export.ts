import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { defaultGridOf } from '#board/filtenna/board.ts';
import { EXPORT_KINDS, type ExportKind } from '#board/export/export-kinds.ts';
import { parseFrequency } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { DESIGN_HELP, loadBoard, parseCount, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { printResult, printWarning, printWarnings } from '../output.ts';

interface ExportFlags {
  readonly as: ExportKind;
  readonly output: string;
  readonly set?: Settings;
  readonly mirror?: boolean;
  readonly start?: number;
  readonly stop?: number;
  readonly points?: number;
  readonly json?: boolean;
}

export function addExportCommand(program: Command): void {
  subcommand(
    program,
    'export',
    'write a board for a fabricator or another solver',
    'filtenna export model-1 --as gerber -o model-1.zip',
  )
    .argument('<design>', DESIGN_HELP)
    .addOption(new Option('--as <kind>', 'what to write; gerber is a zip').choices(EXPORT_KINDS).makeOptionMandatory())
    .requiredOption('-o, --output <file>', 'the file to write')
    .addOption(setOption())
    .option('--mirror', 'svg: mirror it, for toner transfer or film')
    .option('--start <frequency>', 'openems: start of the span', parseFrequency)
    .option('--stop <frequency>', 'openems: end of the span', parseFrequency)
    .option('--points <count>', 'openems: number of points', parseCount)
    .action(async (design: string, flags: ExportFlags) => {
      const { as: kind, output, mirror, start, stop, points } = flags;
      if (mirror && kind !== 'svg')
        throw new UserError('argument.mirror', 'Only an SVG can be mirrored. Leave out --mirror, or use --as svg.');
      if ((start ?? stop ?? points) !== undefined && kind !== 'openems') {
        throw new UserError(
          'argument.span',
          'Only an openEMS script has a span. Leave out --start, --stop and --points.',
        );
      }
      if (kind !== 'board' && kind !== 'layout' && existsSync(design) && resolve(design) === resolve(output))
        throw new UserError(
          'argument.output',
          `${output} is the board itself, and would be lost. Give -o another name.`,
        );
      const board = await loadBoard(design, flags.set);
      const usual = defaultGridOf(board);
      const grid = { startHz: start ?? usual.startHz, stopHz: stop ?? usual.stopHz, points: points ?? usual.points };
      const { content, warnings } = await callBackend('fabrication.export', { board, kind, mirror, grid });
      await writeUserFile(output, content);
      printWarnings(warnings);
      if (kind === 'gerber' && !/\.zip$/i.test(output))
        printWarning(`${output} is a zip of Gerber files, which a board house expects to end in .zip.`);
      printResult(flags, { path: output, kind, warnings }, [`Wrote ${output}.`]);
    });
}
