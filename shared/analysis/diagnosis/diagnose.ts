import { pcbOf, type Board } from '#board/filtenna/board.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl, type Progress } from '#base/jobs/job-control.ts';
import { s11, type Network } from '#rf/network.ts';
import type { Finding } from '../wording/sentences.ts';
import { tidyProcess } from './causes.ts';
import type { Diagnosis } from './diagnosis.ts';
import { explain, type DiagnosisInput } from './explanation.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import { cropped, jointWindow, simulationGrid, usableSpan } from './fit-window.ts';
import { posteriorOf } from './posterior.ts';
import { priorsOf } from './priors.ts';
import { CAUSES, usualTolerances, type Process } from './process.ts';
import { refuseFit, refuseSweep } from './refusal.ts';
import { bestMatch } from './search-causes.ts';
import { requestAt } from './sensitivity-runs.ts';
import {
  anchorSurrogate,
  designedResponse,
  processAt,
  solveSurrogate,
  stepsTo,
  type Surrogate,
} from './process-surrogate.ts';

export interface DiagnosisRequest extends DiagnosisInput {
  /** False stops at the surrogate's answer. Default: true. */
  readonly confirm?: boolean;
}

export const MOST_RUNS = 8;
const SENSITIVITY_RUNS = CAUSES.length + 1;
/** Within this many steps of a full-wave run, the surrogate's own error is negligible. */
const SETTLED_STEPS = 0.4;
/** Confirming runs keep to a lattice of this pitch, so that another sweep of the same board finds its run cached. */
const LATTICE_STEPS = 0.25;

/** The process to confirm: near `steps`, and leaving every line and gap in being. */
function processToRun(board: Board, surrogate: Surrogate, steps: readonly number[]): Process {
  const process = processAt(
    surrogate,
    steps.map((step) => LATTICE_STEPS * Math.round(step / LATTICE_STEPS)),
  );
  const { gapMm, lineMm } = finestFeatures(pcbOf(board));
  const designed = surrogate.nominal.overEtch;
  const overEtch = Math.max(designed - 0.4 * gapMm, Math.min(designed + 0.4 * lineMm, process.overEtch));
  return tidyProcess({ ...process, overEtch });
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
  { signal, onUpdate }: JobControl = {},
): Promise<Diagnosis> {
  const { board, confirm = true } = request;
  const measured = withTruePhase(request.measured);
  let fullWaveRuns = 0;
  const refused = (findings: Finding[], misfit: number | null): Diagnosis => ({
    explained: false,
    parameters: {},
    findings,
    misfit,
    fullWaveRuns,
  });

  const grid = simulationGrid(board, measured);
  const unfit = refuseSweep(measured, board, usableSpan(grid));
  if (unfit) return refused(unfit, null);

  let surrogate = await solveSurrogate(board, grid, solve, { signal, onUpdate });
  fullWaveRuns = SENSITIVITY_RUNS;
  const usable = cropped(measured, usableSpan(grid));
  const sweep = cropped(usable, jointWindow(usable, designedResponse(surrogate)));
  const tolerances = { ...usualTolerances(board), ...request.tolerances };
  const priors = priorsOf(surrogate, tolerances);
  let ranAt: readonly number[] = [];

  for (;;) {
    const match = bestMatch(surrogate, sweep, priors);
    const mayRun = confirm && fullWaveRuns < MOST_RUNS;
    // Far from the design the surrogate itself is rough, so a near miss earns one run before it is refused.
    const hopeless = refuseFit({ surrogate, priors, match }, match.x, board, mayRun && ranAt.length === 0 ? 2 : 1);
    if (hopeless) return refused(hopeless, match.misfit);

    const posterior = posteriorOf(surrogate, match, priors);
    const process = processToRun(board, surrogate, posterior.x);
    const steps = stepsTo(surrogate, process);
    const confirmed = ranAt.length > 0 && ranAt.every((ran, cause) => Math.abs(ran - steps[cause]) < SETTLED_STEPS);
    if (confirmed || !mayRun) {
      const fit = { surrogate, priors, match, posterior };
      const strained = refuseFit(fit, posterior.x, board);
      if (strained) return refused(strained, match.misfit);
      return { ...explain({ ...request, measured }, tolerances, fit), confirmed, fullWaveRuns };
    }

    const report = ({ fraction, secondsLeft }: Omit<Progress, 'message'>): void =>
      onUpdate?.({ fraction, secondsLeft, message: 'Confirming with a full-wave run' });
    report({ fraction: 0 });
    throwIfCancelled(signal);
    const { network } = await solve(requestAt(board, process, grid), { signal, onUpdate: report });
    fullWaveRuns++;
    surrogate = anchorSurrogate(surrogate, process, network);
    ranAt = steps;
  }
}
