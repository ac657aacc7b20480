import { isDesign, isImported, type Board } from '#board/filtenna/board.ts';
import type { FullWaveRequest, FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { s11, type Network } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import type { Diagnosis } from './diagnosis.ts';
import { explain, type DiagnosisInput } from './explanation.ts';
import { fitBoard, type Fit } from './fit-board.ts';
import {
  covers,
  hull,
  neighbourhoodOf,
  scaledBand,
  simulationGrid,
  sweptSpan,
  usableSpan,
  wholeGrid,
  workingHz,
} from './fit-window.ts';
import { nextBoard, type SolveStretches } from './next-board.ts';
import { priorOf, refuseMissingMask } from './priors.ts';
import type { Cause } from './process.ts';
import { anchorSurrogate, builtAt, stepsTo, surrogateOf } from './process-surrogate.ts';
import { BENCH_CHECKS, boardChecks, refuseSweep } from './refusal.ts';
import { requestFor, requestNear, sensitivityRequests, solveEach } from './sensitivity-runs.ts';
import { freeStretches, stretchModel, stretchRequests } from './stretch-model.ts';
import { retuneFindings, retuneWanted, type SpareRun } from './stretch-remedy.ts';
import { builtAs, etchRoomOf, unknownsOf, type Built } from './unknowns.ts';

export interface DiagnosisRequest extends DiagnosisInput {
  /** False stops at the surrogate's answer. Default: true. */
  readonly confirm?: boolean;
}

export const MOST_RUNS = 10;
/** Within this many steps of a full-wave run, the surrogate's own error is negligible. */
const SETTLED_STEPS = 0.4;
/** Confirming runs keep to a lattice of this pitch, so that another sweep of the same board finds its run cached. */
const LATTICE_STEPS = 0.25;

/** The board to confirm: near the fit, and with every line and gap left in being. */
function builtToRun(board: Board, { surrogate, match }: Fit): Built {
  const built = builtAt(
    surrogate,
    match.x.map((step) => LATTICE_STEPS * Math.round(step / LATTICE_STEPS)),
  );
  const { gapMm, lineMm } = etchRoomOf(board);
  const designed = surrogate.nominal.overEtch;
  const overEtch = Math.max(designed - 0.4 * gapMm, Math.min(designed + 0.4 * lineMm, built.overEtch));
  return { ...built, overEtch: Number(overEtch.toFixed(3)) + 0 };
}

/** Some programs write a magnitude with an angle of zero. */
const withTruePhase = (network: Network): Network => {
  const { re, im } = s11(network);
  return { ...network, hasPhase: network.hasPhase && im.some((value, index) => value !== 0 || re[index] < 0) };
};

/** Fits the board as built to its sweep, in at most `MOST_RUNS` full-wave runs, or says why it cannot. */
export async function diagnose(
  request: DiagnosisRequest,
  solve: FullWaveSolver,
  control: JobControl = {},
): Promise<Diagnosis> {
  const { board, mask, confirm = true, known = {} } = request;
  const measured = withTruePhase(request.measured);
  let fullWaveRuns = 0;
  const run = async (requests: readonly FullWaveRequest[], doing?: string): Promise<Network[]> => {
    const networks = await solveEach(requests, solve, control, doing ? () => doing : undefined);
    fullWaveRuns += requests.length;
    return networks;
  };
  const refused = (findings: Finding[], misfit: number | null, worthConfirming = false): Diagnosis => ({
    explained: false,
    parameters: {},
    findings,
    misfit,
    worthConfirming,
    fullWaveRuns,
  });

  let grid = simulationGrid(board, measured);
  const sweep = { measured, span: sweptSpan(board, measured), workingHz: workingHz(board, measured) };
  const unfit = refuseSweep(measured, board, isDesign(board) ? usableSpan(grid) : neighbourhoodOf(sweep.workingHz));
  if (unfit) return refused(unfit, null);

  const unknowns = unknownsOf(board).map((one) => ({
    ...one,
    tolerance: request.tolerances?.[one.name as Cause] ?? one.tolerance,
  }));
  refuseMissingMask(unknowns, known);
  const priors = unknowns.map((unknown) => priorOf(unknown, known));
  const own = sensitivityRequests(board, grid, unknowns);
  const free = isImported(board) ? freeStretches(board) : [];
  const stretches = free.slice(0, Math.max(1, MOST_RUNS - own.length - 2));
  const ofStretches = stretchRequests(board, stretches, grid);
  let surrogate = surrogateOf(board, unknowns, await run(own));
  // Solved only once something is to be moved, which spares a sound board these runs.
  const solveStretches: SolveStretches = async () =>
    stretches.length > 0
      ? stretchModel(board, stretches, surrogate.designed, await run(ofStretches, 'Solving the stretches'))
      : null;
  const retune = async (): Promise<Finding[]> => {
    const move = retuneWanted(measured, mask);
    const model = move && (await solveStretches());
    return model ? retuneFindings(model, move) : [];
  };

  // Two runs are kept back to check a stretch, but the fit gets one first.
  const spare = Math.max(1, MOST_RUNS - fullWaveRuns - (stretches.length > 0 ? stretches.length + 2 : 0));
  const lastRun = fullWaveRuns + (confirm ? spare : 0);
  let fit = fitBoard(board, surrogate, priors, sweep);
  let confirmed = false;
  for (let ranAt: readonly number[] | undefined; fit.isNear || !fit.refusal;) {
    const built = builtToRun(board, fit);
    const steps = stepsTo(surrogate, built);
    confirmed = ranAt?.every((ran, index) => Math.abs(ran - steps[index]) < SETTLED_STEPS) ?? false;
    if (confirmed || fullWaveRuns >= lastRun) break;
    if (!covers(scaledBand(fit.agreement.span, 0.99, 1.01), sweep.span))
      grid = { ...wholeGrid(board, measured), ...hull(grid, wholeGrid(board, measured)) };
    const asBuilt = requestNear(board, builtAs(board, unknowns, built), grid);
    surrogate = anchorSurrogate(surrogate, built, (await run([asBuilt], 'Confirming with a full-wave run'))[0]);
    fit = fitBoard(board, surrogate, priors, sweep);
    ranAt = steps;
  }

  const { misfit, mainMisfits, disagreements, mayBeTheBench } = fit.agreement;
  if (fit.refusal)
    return refused([...fit.refusal, ...(await retune())], Math.max(...mainMisfits), fit.isNear && !confirm);
  const input = { ...request, measured };
  const explanation = explain(input, fit, sweep);
  const { found } = explanation;
  // With no cause to name, what disagrees is all that there is to explain.
  if (found.causes.length === 0 && !mayBeTheBench)
    return refused(
      [finding('disagrees', disagreements), ...boardChecks(board), ...BENCH_CHECKS, ...(await retune())],
      misfit,
      !confirm,
    );

  const spareRun: SpareRun = async (next, over) =>
    confirm && fullWaveRuns < MOST_RUNS ? (await run([requestFor(next, over)], 'Solving the next board'))[0] : null;
  const { remedy, findings } = await nextBoard(input, fit, explanation, solveStretches, spareRun);
  const leftOut =
    remedy && stretches.length < free.length ? [finding('stretchesLeftOut', free.slice(stretches.length))] : [];
  const doubts = remedy && fit.agreement.straysInResponse.includes(true) ? [finding('remedyInDoubt')] : [];
  const all = [...found.findings, ...findings, ...leftOut, ...doubts];
  return { ...found, findings: all, remedy, confirmed, fullWaveRuns };
}
