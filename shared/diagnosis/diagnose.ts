import { max } from 'd3-array';
import { layoutOf, type Board } from '../design/board.ts';
import type { FullWaveSolver } from '../fullwave/fullwave.ts';
import { throwIfCancelled, type JobControl, type Progress } from '../jobs/job-control.ts';
import type { Finding } from '../wording/sentences.ts';
import { tidyProcess } from './causes.ts';
import type { Diagnosis, ExplainedDiagnosis } from './diagnosis.ts';
import { explain, type DiagnosisInput } from './explanation.ts';
import { finestFeatures } from './finest-features.ts';
import { cropped, responseWindow, simulationGrid, usableSpan } from './fit-window.ts';
import { posteriorOf } from './posterior.ts';
import { priorsOf } from './priors.ts';
import { CAUSES, usualTolerances, type Process } from './process.ts';
import { MOST_MISFIT, refuseMatch, refuseSweep } from './refusal.ts';
import { bestMatch } from './search.ts';
import { requestAt } from './sensitivity-runs.ts';
import { anchorSurrogate, processAt, solveSurrogate, stepsTo } from './surrogate.ts';

export interface DiagnosisProgress extends Progress {
  /** The answer so far, while a full-wave run confirms it. */
  readonly provisional?: ExplainedDiagnosis;
}

export interface DiagnosisRequest extends DiagnosisInput {
  /** False stops at the surrogate's answer. Default: true. */
  readonly confirm?: boolean;
}

export const MOST_RUNS = 8;
const SENSITIVITY_RUNS = CAUSES.length + 1;
/** Within this many steps of a full-wave run, the surrogate's own error is negligible. */
const SETTLED_STEPS = 0.35;

/** The nearest process that leaves every line and gap in being. */
function buildable(board: Board, process: Process): Process {
  const { gapMm, lineMm } = finestFeatures(layoutOf(board));
  const designed = board.overEtch ?? 0;
  const overEtch = Math.max(designed - 0.4 * gapMm, Math.min(designed + 0.4 * lineMm, process.overEtch));
  return tidyProcess({ ...process, overEtch });
}

/** Fits the board as built to its sweep, in at most `MOST_RUNS` full-wave runs, or says why it cannot. */
export async function diagnose(
  request: DiagnosisRequest,
  solve: FullWaveSolver,
  { signal, onUpdate }: JobControl<DiagnosisProgress> = {},
): Promise<Diagnosis> {
  const { measured, board, confirm = true } = request;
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
  const usable = cropped(measured, usableSpan(grid));
  const sweep = cropped(usable, responseWindow(usable));

  let surrogate = await solveSurrogate(board, grid, solve, {
    signal,
    onUpdate: ({ fraction, message }) => onUpdate?.({ fraction: (fraction * SENSITIVITY_RUNS) / MOST_RUNS, message }),
  });
  fullWaveRuns = SENSITIVITY_RUNS;
  const tolerances = { ...usualTolerances(board), ...request.tolerances };
  const priors = priorsOf(surrogate, tolerances);
  let confirmedAt: readonly number[] | null = null;

  for (;;) {
    const match = bestMatch(surrogate, sweep, priors);
    const mayRun = confirm && fullWaveRuns < MOST_RUNS;
    // Far from the design the surrogate itself is rough, so a near miss earns one run before it is refused.
    const hopeless = refuseMatch(match, priors, board, mayRun && !confirmedAt ? 2 * MOST_MISFIT : MOST_MISFIT);
    if (hopeless) return refused(hopeless, match.misfit);

    const posterior = posteriorOf(surrogate, match, priors);
    const confirmed: boolean =
      confirmedAt !== null &&
      (max(confirmedAt, (steps, cause) => Math.abs(steps - posterior.x[cause])) ?? 0) < SETTLED_STEPS;
    const answer = {
      ...explain(request, tolerances, { surrogate, priors, match, posterior }),
      confirmed,
      fullWaveRuns,
    };
    if (confirmed || !mayRun) return answer;

    const report = ({ fraction, secondsLeft }: Omit<Progress, 'message'>, provisional?: ExplainedDiagnosis): void =>
      onUpdate?.({
        fraction: (fullWaveRuns + fraction) / MOST_RUNS,
        message: 'Confirming with a full-wave run',
        secondsLeft,
        provisional,
      });
    report({ fraction: 0 }, match.misfit <= MOST_MISFIT ? answer : undefined);
    throwIfCancelled(signal);
    const process = buildable(board, processAt(surrogate, posterior.x));
    const { network } = await solve(requestAt(board, process, grid), {
      signal,
      onUpdate: (progress) => report(progress),
    });
    fullWaveRuns++;
    surrogate = anchorSurrogate(surrogate, process, network);
    confirmedAt = stepsTo(surrogate, process);
  }
}
