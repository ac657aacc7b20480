import { Option, type Command } from 'commander';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { bandOf, defaultGridOf, isDesign, type Board } from '#board/filtenna/board.ts';
import { MESH_QUALITIES, type FullWaveResult, type MeshQuality } from '#simulation/fullwave/fullwave.ts';
import { formatBand, formatFrequency, gridFrequencies, parseFrequency, type Grid } from '#rf/frequency.ts';
import { ORIGIN_LABELS, type Network } from '#rf/network.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { DESIGN_HELP, loadBoard, parseCount, setOption, subcommand, type Settings } from '../arguments.ts';
import { callBackend } from '../call-backend.ts';
import { printResult, printWarnings } from '../output.ts';
import { saveNetwork } from '../sweep-files.ts';

interface SimulateOptions {
  readonly solver?: 'circuit' | 'fullwave';
  readonly quality: MeshQuality;
  readonly cache: boolean;
  readonly checkMesh?: boolean;
  readonly threads?: number;
  readonly start?: number;
  readonly stop?: number;
  readonly points?: number;
  readonly set?: Settings;
  readonly output?: string;
  readonly json?: boolean;
}

interface Simulation {
  readonly network: Network;
  readonly json: object;
  readonly lines: readonly string[];
}

function estimate(board: Board, grid: Grid): Simulation {
  if (isDesign(board)) return { network: simulateCircuit(board, gridFrequencies(grid)), json: {}, lines: [] };
  throw new UserError(
    'simulate.no-circuit',
    'Only a design has dimensions for the circuit model. Use --solver fullwave.',
  );
}

function describeRun({
  network,
  quality,
  cells,
  steps,
  seconds,
  source,
  solverVersion,
  fields,
  meshError,
}: FullWaveResult): Simulation {
  const { samples, peakHz, peakGainDbi } = fields!;
  const { directivityDbi, efficiency, realisedGainDbi, ePlane, hPlane } = samples.find(({ hz }) => hz === peakHz)!;
  const beamwidths = ({ halfPowerBeamwidthDeg, firstNullBeamwidthDeg }: typeof ePlane): object => ({
    halfPowerBeamwidthDeg,
    firstNullBeamwidthDeg,
  });
  const antenna = {
    peakGainDbi,
    peakHz,
    realisedGainDbi,
    directivityDbi,
    efficiency,
    ePlane: beamwidths(ePlane),
    hPlane: beamwidths(hPlane),
  };
  const gain = samples.map(({ hz, gainDbi, realisedGainDbi }) => ({ hz, gainDbi, realisedGainDbi }));
  const when = { solved: `in ${seconds.toFixed(1)} s`, cache: '(read from the cache)', stored: '(a shipped result)' };
  return {
    network,
    json: { quality, cells, steps, seconds, source, solverVersion, ...antenna, gain, meshError },
    lines: [
      `Mesh: ${quality}, ${cells} cells, ${steps} steps ${when[source]}`,
      `Gain: ${peakGainDbi.toFixed(1)} dBi at ${formatFrequency(peakHz)}, directivity ${directivityDbi.toFixed(1)} dBi, efficiency ${Math.round(100 * efficiency)} %`,
      ...(meshError ? [meshError.sentence] : []),
    ],
  };
}

/** A run expected to take longer than this says so first. */
const LONG_SECONDS = 20;

async function solve(board: Board, grid: Grid, options: SimulateOptions): Promise<Simulation> {
  const run = { board, grid, quality: options.quality, checkMesh: options.checkMesh };
  const forecast = ({ fraction, message, secondsLeft = 0 }: Progress): void => {
    if (fraction === 0 && secondsLeft > LONG_SECONDS)
      console.error(`${message} should take about ${Number(secondsLeft.toPrecision(1))} s.`);
  };
  return describeRun(await callBackend('simulation.fullwave', run, options, forecast));
}

export function addSimulateCommand(program: Command): void {
  subcommand(
    program,
    'simulate',
    'simulate a board',
    'filtenna simulate model-1 --solver fullwave --set permittivity=3.04 -o model-1.s1p',
  )
    .argument('<DESIGN>', DESIGN_HELP)
    .addOption(
      new Option('--solver <NAME>', 'the field solver (default), or the quick estimate').choices([
        'fullwave',
        'circuit',
      ]),
    )
    .addOption(new Option('--quality <MESH>', 'the full-wave mesh').choices(MESH_QUALITIES).default('normal'))
    .option('--check-mesh', "solve on a second mesh too, and state the run's own error")
    .option('--no-cache', 'solve afresh, and keep nothing')
    .option('--threads <N>', 'threads for the full-wave solver (default: one a core, up to 8)', parseCount)
    .option('--start <F>', "first frequency (default: below the design's band)", parseFrequency)
    .option('--stop <F>', "last frequency (default: above the design's band)", parseFrequency)
    .option('--points <N>', 'frequencies (default: 501)', parseCount)
    .addOption(setOption())
    .option('-o, --output <OUT>', 'a Touchstone or CSV file')
    .action(async (name: string, options: SimulateOptions) => {
      const board = await loadBoard(name, options.set);
      const usual = defaultGridOf(board);
      const grid = {
        startHz: options.start ?? usual.startHz,
        stopHz: options.stop ?? usual.stopHz,
        points: options.points ?? usual.points,
      };
      const { network, json, lines } =
        options.solver === 'circuit' ? estimate(board, grid) : await solve(board, grid, options);
      if (options.output) await saveNetwork(options.output, network);
      printWarnings(network.origin.warnings);
      const verdict = judge(network, returnLossMask(bandOf(board)));
      printResult(
        options,
        { design: board.name, solver: network.origin.kind, ...grid, output: options.output, ...json, verdict },
        [
          `${board.name}: ${ORIGIN_LABELS[network.origin.kind]}, ${formatBand(grid)}, ${grid.points} points`,
          ...lines,
          ...(verdict.outcome === 'incomplete' ? [] : [verdict.sentence]),
          ...(options.output ? [`Wrote ${options.output}`] : []),
        ],
      );
    });
}
