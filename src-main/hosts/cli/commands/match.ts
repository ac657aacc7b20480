import { Option, type Command } from 'commander';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { VALUE_SERIES, type ValueSeries } from '#analysis/matching/chip-parts.ts';
import { matchRows } from '#analysis/matching/match-wording.ts';
import { describePads, fitMatch, requirePads } from '#analysis/matching/matching-pads.ts';
import { UserError } from '#base/user-error.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import type { Band } from '#rf/frequency.ts';
import { loadBoard, parseBand, parseCount, parseNumber, subcommand } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { addKeepOptions, keepTask, type KeepFlags } from '../keep-task.ts';
import { namedLines, printResult, printWarnings, virtualWarning } from '../output.ts';
import { addReadingOptions, loadNetwork, saveNetwork, type ReadingFlags } from '../sweep-files.ts';

interface Flags extends ReadingFlags, KeepFlags {
  readonly json?: boolean;
  readonly band: Band;
  readonly parts?: number;
  readonly ideal?: boolean;
  readonly series?: ValueSeries;
  readonly model?: readonly string[];
  readonly delay?: number;
  readonly lineLoss?: number;
  readonly returnLoss?: number;
  readonly board?: string;
  readonly fitted?: string;
  readonly output?: string;
}

async function run(path: string, flags: Flags): Promise<void> {
  const { band, parts, ideal, series, lineLoss = 0, returnLoss } = flags;
  if (flags.fitted && !flags.board)
    throw new UserError(
      'argument.fitted',
      '--fitted writes a board with the parts on it. Name that board with --board.',
    );
  const measured = await loadNetwork(path, flags);
  const models = await Promise.all((flags.model ?? []).map((model) => loadNetwork(model)));
  const target = flags.board ? requirePads(await loadBoard(flags.board), measured.origin.kind) : undefined;
  const isExtended = measured.origin.calibration?.includes('port extension');
  const delay = flags.delay ?? (target && !isExtended ? target.delayPs : 0);
  const { predicted, ...match } = await callBackend('bench.match', {
    measured,
    band,
    parts,
    ideal,
    series,
    models,
    // People write a loss with either sign.
    wantedDb: returnLoss && Math.abs(returnLoss),
    toPads: { delayPs: delay, lossDbAt1GHz: Math.abs(lineLoss) },
    pads: target?.pads.map(({ place }) => place),
  });
  const warnings = [
    ...match.warnings,
    ...(target?.warnings ?? []),
    ...(target && flags.delay === undefined
      ? [
          `The pads are taken to lie ${delay} ps beyond the sweep's plane, by ${isExtended ? 'its port extension' : "the board's drawing"}. If you know better, give --delay.`,
        ]
      : []),
  ];
  if (flags.output) await saveNetwork(flags.output, predicted);
  const fitted = target && fitMatch(target.board, match.parts, target.pads);
  if (fitted && flags.fitted) await writeUserFile(flags.fitted, writeBoardFile(fitted));
  const onBoard = fitted ? [['On the board', describePads(fitted, target.pads)] as const] : [];
  const fallsShort = match.returnLossDb < match.wantedDb;
  printWarnings([...virtualWarning(match), ...warnings, ...(flags.json && fallsShort ? [match.conclusion] : [])]);
  const results = { match: { ...match, predicted, warnings } };
  const mask = returnLossMask(band, match.wantedDb);
  const kept = await keepTask({ name: 'match', results, sweeps: [measured], board: target?.board, mask }, flags);
  printResult(flags, { ...match, warnings, ...kept.json }, [
    match.conclusion,
    '',
    ...namedLines([...matchRows(match), ...onBoard]),
    ...kept.lines,
  ]);
}

export function addMatchCommand(program: Command): void {
  const command = subcommand(
    program,
    'match',
    'find the network of up to three parts that best matches a sweep',
    'filtenna match board.s1p --band 2400M:2483.5M --delay 95 -o matched.s1p',
  )
    .argument('<file>', 'a sweep file with phase')
    .requiredOption('--band <F:F>', 'the band to match', parseBand)
    .option('--parts <N>', 'at most this many parts (default: 3)', parseCount)
    .option('--ideal', 'lossless parts with no parasitics')
    .addOption(new Option('--series <name>', 'the values that can be bought (default: E12)').choices(VALUE_SERIES))
    .option('--model <files...>', "makers' Touchstone models, in place of the typical parts of their kind")
    .option('--delay <ps>', "one-way delay from the sweep's reference plane to the pads", parseNumber)
    .option('--line-loss <dB>', 'one-way loss of that line at 1 GHz', parseNumber)
    .option('--return-loss <dB>', 'the return loss that is wanted (default: 10)', parseNumber)
    .option('--board <file>', 'an imported board: use only the pads on its feed line')
    .option('--fitted <OUT.json>', 'write that board with the parts fitted, to simulate')
    .option('-o, --output <OUT.s1p>', 'write the predicted sweep');
  addReadingOptions(addKeepOptions(command)).action(run);
}
