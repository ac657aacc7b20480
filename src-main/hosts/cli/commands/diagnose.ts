import type { Command } from 'commander';
import { usualBand } from '#analysis/compare/usual-limits.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { writeBoardFile } from '#board/filtenna/board-file.ts';
import { isImported } from '#board/filtenna/board.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { simulationGrid } from '#analysis/diagnosis/fit-window.ts';
import { CAUSES, type Process } from '#analysis/diagnosis/process.ts';
import { writeReport } from '#figures/report/report.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { textsOf } from '#analysis/wording/sentences.ts';
import { yieldFindings } from '#analysis/yield/yield.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { DESIGN_HELP, loadBoard, parseCount, parseNumber, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { causeAndYield } from '../comparing/cause-and-yield.ts';
import { KNOWN_HELP, knownFrom } from '../comparing/known-option.ts';
import { addLimitOptions, maskFrom, type LimitFlags } from '../comparing/limit-options.ts';
import { diagnosisLines } from '../comparing/printed-text.ts';
import { printResult, printWarnings } from '../output.ts';
import { addReadingOptions, loadNetwork, s21Option, type ReadingFlags } from '../sweep-files.ts';

interface Flags extends ReadingFlags, LimitFlags {
  readonly json?: boolean;
  readonly set?: Settings;
  readonly tolerance?: Partial<Process>;
  readonly known?: readonly string[];
  readonly confirm: boolean;
  readonly threads?: number;
  readonly seed?: number;
  readonly output?: string;
  readonly report?: string;
}

function parseTolerance(text: string, earlier: Partial<Process> = {}): Partial<Process> {
  const [name, value] = text.split('=');
  if (CAUSES.some((cause) => cause === name) && value !== undefined && parseNumber(value) >= 0)
    return { ...earlier, [name]: parseNumber(value) };
  throw new UserError(
    'argument.tolerance',
    `"${text}" is not a tolerance. Write it as in overEtch=0.05, for one of: ${CAUSES.join(', ')}.`,
  );
}

/** Curves belong in the report, and artwork in its file; JSON leaves out what is undefined. */
function withoutCurves(diagnosis: Diagnosis): object {
  if (!diagnosis.explained) return diagnosis;
  const board = diagnosis.remedy && isImported(diagnosis.remedy.board) ? undefined : diagnosis.remedy?.board;
  const remedy = diagnosis.remedy && { ...diagnosis.remedy, board, predicted: undefined };
  return { ...diagnosis, fitted: undefined, atBoardEdge: undefined, remedy };
}

async function run(measuredPath: string, design: string, flags: Flags): Promise<void> {
  const network = await loadNetwork(measuredPath, flags);
  const measured = renormalise(network);
  const board = await loadBoard(design, flags.set);
  const mask = maskFrom(flags, usualBand(board, [measured]));
  const known = knownFrom(flags.known ?? [], board);
  const request = { measured, board, mask, known, tolerances: flags.tolerance, confirm: flags.confirm };
  const { diagnosis, yieldEstimate } = await causeAndYield(request, flags);
  const scatter = yieldEstimate ? yieldFindings(yieldEstimate, measured, diagnosis) : [];

  if (flags.report) {
    const grid = simulationGrid(board, measured);
    const solver = await callBackend('simulation.fullwave', { board, grid, fields: false }, flags);
    const content = {
      measurement: { network },
      simulated: solver.network,
      solver,
      board,
      mask,
      diagnosis,
      yieldEstimate,
    };
    await writeUserFile(flags.report, writeReport({ ...content, writtenAt: new Date().toISOString() }));
  }
  if (flags.output) {
    if (diagnosis.explained) await writeUserFile(flags.output, writeBoardFile(diagnosis.remedy?.board ?? board));
    else printWarnings([`${flags.output} was not written, since no cause was found.`]);
  }
  const json = {
    ...withoutCurves(diagnosis),
    pass: judge(measured, mask).pass,
    virtual: measured.origin.kind === 'virtual',
    yield: yieldEstimate ? { ...yieldEstimate, envelope: undefined, findings: scatter } : null,
  };
  printResult(flags, json, [
    ...diagnosisLines(diagnosis),
    ...(diagnosis.explained ? ['', ...textsOf(scatter, 'yield')] : []),
  ]);
}

export function addDiagnoseCommand(program: Command): void {
  const command = subcommand(
    program,
    'diagnose',
    'fit the board as built to its sweep, and say what the next one should change',
    'filtenna diagnose board.s1p board.json --known thickness=1.62 -o next.json',
  )
    .argument('<measured>', 'a sweep file')
    .argument('<design>', DESIGN_HELP)
    .option('-o, --output <OUT.json>', 'write the next board')
    .option('--report <OUT.html>', 'also write a printable report')
    .addOption(setOption())
    .option(
      '--tolerance <NAME=VALUE>',
      `the fabricator's ± for one of ${CAUSES.join(', ')} (repeatable)`,
      parseTolerance,
    )
    .option('--known <NAME=VALUE>', KNOWN_HELP, (text, earlier: string[] = []) => [...earlier, text])
    .addOption(s21Option())
    .option('--no-confirm', 'skip the confirming full-wave runs')
    .option('--seed <N>', 'seed of the yield estimate (default: 1)', parseCount)
    .option('--threads <N>', 'threads for the full-wave solver', parseCount);
  addReadingOptions(addLimitOptions(command)).action(run);
}
