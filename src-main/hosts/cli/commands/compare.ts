import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { compare } from '#analysis/compare/comparison.ts';
import { offerFor, usualBand } from '#analysis/compare/usual-limits.ts';
import { traceHeadings } from '#analysis/compare/figure-rows.ts';
import { isDesign } from '#board/filtenna/board.ts';
import { simulationGrid } from '#analysis/diagnosis/fit-window.ts';
import { builtInBoard } from '#board/filtenna/built-in-designs.ts';
import { writeReport, type ReportContent } from '#figures/report/report.ts';
import { gridFrequencies, parseFrequency } from '#rf/frequency.ts';
import { parameter, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { UserError } from '#base/user-error.ts';
import { writeUserFile } from '#main/storage/user-files.ts';
import { DESIGN_HELP, loadBoard, parseCount, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { causeAndYield } from '../comparing/cause-and-yield.ts';
import { addLimitOptions, flagsFor, maskFrom, type LimitFlags } from '../comparing/limit-options.ts';
import { comparisonLines } from '../comparing/printed-text.ts';
import { EXIT_FAILS_LIMITS, printResult, printWarnings } from '../output.ts';
import { addReadingOptions, loadNetwork, s21Option, type ReadingFlags } from '../sweep-files.ts';

interface Flags extends ReadingFlags, LimitFlags {
  readonly json?: boolean;
  readonly set?: Settings;
  readonly solver: 'circuit' | 'fullwave';
  readonly threads?: number;
  readonly simulatedTrace?: string;
  readonly report?: string;
  readonly rejectionAt?: readonly number[];
  readonly cause: boolean;
}

const namesBoard = (name: string): boolean =>
  builtInBoard(name) !== undefined || /^\.json$/i.test(extname(name)) || (extname(name) === '' && !existsSync(name));

async function simulationOf(
  name: string,
  measured: Network,
  flags: Flags,
): Promise<Pick<ReportContent, 'board' | 'solver'> & { simulated: Network }> {
  if (!namesBoard(name)) {
    if (flags.set)
      throw new UserError(
        'compare.set',
        `--set changes a design, and ${name} is a sweep file. Leave --set out, or name a design.`,
      );
    const { unit, decimal, holds, simulatedTrace: trace } = flags;
    return { simulated: renormalise(await loadNetwork(name, { unit, decimal, holds, trace })) };
  }
  const board = await loadBoard(name, flags.set);
  const grid = simulationGrid(board, measured);
  if (flags.solver === 'fullwave') {
    const solver = await callBackend('simulation.fullwave', { board, grid, fields: false }, flags);
    return { board, solver, simulated: solver.network };
  }
  if (!isDesign(board))
    throw new UserError(
      'compare.no-circuit',
      `${name} is a layout, which has no circuit model. Use --solver fullwave.`,
    );
  return { board, simulated: simulateCircuit(board, gridFrequencies(grid)) };
}

async function run(measuredPath: string, simulatedName: string, flags: Flags): Promise<void> {
  const network = await loadNetwork(measuredPath, flags);
  const measured = renormalise(network);
  const simulation = await simulationOf(simulatedName, measured, flags);
  const { simulated, board, solver } = simulation;
  const mask = maskFrom(flags, parameter(measured, 1, 1) && usualBand(board, [measured, simulated]));
  const options = { rejectionAtHz: flags.rejectionAt };
  const comparison = compare(measured, simulated, mask, options);
  const offer = offerFor(comparison.measured, measured, simulated);
  const isVirtual = measured.origin.kind === 'virtual';
  printWarnings([
    ...(offer
      ? [
          `${comparison.measured.holdsS11 ? `The sweep works far from ${mask.length > 0 ? 'its limits' : '2.4 GHz'}` : 'The sweep holds only S21'}. These would fit it: ${flagsFor(offer)}`,
        ]
      : []),
    ...(simulated.origin.instrument && !measured.origin.instrument
      ? [`${simulatedName} comes from an instrument. Name the measurement first, and the simulation second.`]
      : []),
    ...(isVirtual ? [`${measuredPath} is a virtual sweep, not a measurement.`] : []),
    ...(simulated.origin.kind === 'circuit' ? ['The simulation is the quick estimate, not a full-wave result.'] : []),
    ...(measured.origin.warnings ?? []).filter((warning) => !network.origin.warnings?.includes(warning)),
    ...(board ? (simulated.origin.warnings ?? []) : []),
  ]);
  if (flags.report) {
    const cause =
      board && solver && flags.cause && comparison.measured.holdsS11
        ? await causeAndYield({ measured, board, mask }, flags)
        : {};
    const writtenAt = new Date().toISOString();
    await writeUserFile(
      flags.report,
      writeReport({ measurement: { network }, mask, writtenAt, ...options, ...simulation, ...cause }),
    );
  }
  printResult(
    flags,
    { ...comparison, virtual: isVirtual, offeredLimits: offer },
    comparisonLines(comparison, traceHeadings(measured, simulated)),
  );
  if (!comparison.pass) process.exitCode = EXIT_FAILS_LIMITS;
}

export function addCompareCommand(program: Command): void {
  const command = subcommand(
    program,
    'compare',
    'score a sweep against a simulation, and judge it against the limits',
    'filtenna compare board.s1p model-1 --report board.html',
  )
    .argument('<measured>', 'a sweep file')
    .argument('<simulated>', `a sweep file, ${DESIGN_HELP}`)
    .option('--report <OUT.html>', 'also write a printable report; against a design it includes the diagnosis')
    .option('--no-cause', 'leave the diagnosis out of the report')
    .option(
      '--rejection-at <F>',
      "read a filter's rejection here (repeatable)",
      (text: string, earlier: number[] = []) => [...earlier, parseFrequency(text)],
    )
    .addOption(setOption())
    .addOption(
      new Option('--solver <name>', 'how a design is simulated').choices(['fullwave', 'circuit']).default('fullwave'),
    )
    .option('--threads <N>', 'threads for the full-wave solver', parseCount)
    .option('--simulated-trace <N|Sij>', 'as --trace, for the simulated file');
  addReadingOptions(addLimitOptions(command)).addOption(s21Option()).action(run);
}
