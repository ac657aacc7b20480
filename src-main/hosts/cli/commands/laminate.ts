import type { Command } from 'commander';
import { couponLines, laminateCoupon } from '#analysis/laminate/coupon.ts';
import { laminateRows } from '#analysis/laminate/laminate.ts';
import { UserError } from '#base/user-error.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { parseFrequency } from '#rf/frequency.ts';
import { DESIGN_HELP, loadBoard, parseNumber, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { addKeepOptions, keepTask, type KeepFlags } from '../keep-task.ts';
import { namedLines, printResult, printWarnings, virtualWarning } from '../output.ts';
import { addReadingOptions, loadNetwork, type ReadingFlags } from '../sweep-files.ts';

interface Flags extends ReadingFlags, KeepFlags {
  readonly json?: boolean;
  readonly lengths: readonly [number, number];
  readonly width: number;
  readonly at?: number;
  readonly set?: Settings;
}

const parseMm = (text: string): number => parseNumber(text.replace(/\s*mm$/i, ''));

function parseLengths(text: string): number[] {
  if (text.split(',').length === 2) return text.split(',').map(parseMm);
  throw new UserError(
    'argument.lengths',
    `"${text}" is not two lengths. Give the short and the long line's in mm, as in 100,200.`,
  );
}

async function run(shortPath: string, longPath: string, flags: Flags): Promise<void> {
  const { height, copperThickness, overEtch, roughness, maskThickness, permittivity, lossTangent, ...others } =
    flags.set ?? {};
  const [unknown] = [...Object.keys(others), ...(maskThickness ? ['maskThickness'] : [])];
  if (unknown)
    throw new UserError(
      'laminate.setting',
      `The lines are bare microstrip, with no parameter "${unknown}". Choose from: height, copperThickness, overEtch, roughness.`,
    );
  const [short, long] = [await loadNetwork(shortPath, flags), await loadNetwork(longPath, flags)];
  const laminate = await callBackend('bench.laminate', {
    short,
    long,
    lengthsMm: flags.lengths,
    widthMm: flags.width,
    heightMm: height,
    copperThicknessMm: copperThickness,
    overEtchMm: overEtch,
    roughnessMm: roughness,
    atHz: flags.at,
  });
  const isGuessed = (permittivity ?? lossTangent) !== undefined;
  printWarnings([
    ...virtualWarning(laminate),
    ...laminate.warnings,
    ...(isGuessed ? ['The permittivity and loss tangent are what is measured, so setting them changes nothing.'] : []),
  ]);
  const kept = await keepTask({ name: 'laminate', results: { laminate }, sweeps: [short, long] }, flags);
  printResult(flags, { ...laminate, ...kept.json }, [...namedLines(laminateRows(laminate)), ...kept.lines]);
}

async function writeCoupon(
  design: string,
  flags: Pick<Flags, 'json' | 'set'> & { readonly output: string },
): Promise<void> {
  const board = await loadBoard(design, flags.set);
  const { content, warnings } = await callBackend('fabrication.export', {
    checkRun: false,
    board: laminateCoupon(board),
    kind: 'gerber',
  });
  await writeUserFile(flags.output, content);
  const lines = couponLines(board);
  printWarnings(warnings);
  printResult(flags, { path: flags.output, ...lines, warnings }, [
    `Wrote ${flags.output}. Order it with the board, sweep both lines, then run:`,
    `  filtenna laminate short.s2p long.s2p --lengths ${lines.lengthsMm.join()} --width ${lines.widthMm} --set height=${lines.heightMm} --set copperThickness=${lines.copperThicknessMm}`,
  ]);
}

export function addLaminateCommands(program: Command): void {
  const command = subcommand(
    program,
    'laminate',
    "find a laminate's permittivity and loss tangent from two lines",
    'filtenna laminate short.s2p long.s2p --lengths 100,200 --width 3 --set height=1.55',
  )
    .argument('<short>', "the short line's sweep, with S21")
    .argument('<long>', "the long line's")
    .requiredOption('--lengths <MM,MM>', 'of the short and the long line', parseLengths)
    .requiredOption('--width <MM>', 'of both lines', parseMm)
    .option('--at <frequency>', 'where to quote the result (default: 2.45G)', parseFrequency)
    .addOption(setOption());
  addReadingOptions(addKeepOptions(command)).action(run);

  subcommand(
    program,
    'coupon',
    "write Gerber files of two such lines, on a board's own stack-up",
    'filtenna coupon model-1 -o coupon.zip',
  )
    .argument('<design>', DESIGN_HELP)
    .requiredOption('-o, --output <OUT.zip>', 'the file to write')
    .addOption(setOption())
    .action(writeCoupon);
}
