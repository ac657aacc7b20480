import { deviation, greatest, mean, quantileSorted, range, sum } from 'd3-array';
import type { Envelope } from '#rf/envelope.ts';
import { weightedCentreHz } from '../compare/agreement.ts';
import { reflectionUncertainty } from '../compare/instrument-uncertainty.ts';
import { checkLimit, limitCurve } from '../compare/limit-check.ts';
import type { LimitMask } from '../compare/limit-mask.ts';
import { magnitudeCurve, noiseFromThirdDifferences } from '../compare/magnitude-curve.ts';
import type { Board } from '#board/filtenna/board.ts';
import type { Diagnosis } from '../diagnosis/diagnosis.ts';
import { cropped, responseWindow, simulationGrid, usableSpan } from '../diagnosis/fit-window.ts';
import { byCause, CAUSES, usualTolerances, type Cause, type Process } from '../diagnosis/process.ts';
import { sensitivityGrid } from '../diagnosis/sensitivity-runs.ts';
import { designedResponse, predict, slideAt, solveSurrogate, type Surrogate } from '../diagnosis/process-surrogate.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { seededRandom } from '#base/math/random.ts';
import { fromDb, toDb } from '#rf/decibel.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import { UserError } from '#base/user-error.ts';
import { finding, type Finding } from '../wording/sentences.ts';

export interface YieldRequest {
  readonly board: Board;
  readonly mask: LimitMask;
  /** In place of `usualTolerances`. Each ± is two standard deviations of a normal scatter. */
  readonly tolerances?: Partial<Process>;
  /** Says where a layout works, since a layout states no band. */
  readonly measured?: Network;
  readonly seed?: number;
}

export interface YieldEstimate {
  readonly boards: number;
  readonly seed: number;
  readonly tolerances: Process;
  /** From 0 to 1; null when no limit lies in the simulated span. */
  readonly passShare: number | null;
  /** Twice the standard deviation of the boards' centre frequency. */
  readonly scatterHz: number;
  /** Each tolerance's share of the mean square change in margin, when it acts alone. */
  readonly influence: Process;
  readonly mattersMost: Cause;
  /** At each frequency it holds 95 % of the boards. */
  readonly envelope: Envelope;
  readonly findings: readonly Finding[];
}

const BOARDS = 1000;
const ENVELOPE_POINTS = 401;
const LIMIT_POINTS = 101;
/** Enough to rank the tolerances. */
const BOARDS_PER_CAUSE = 200;

function drawProcesses(nominal: Process, tolerances: Process, seed: number): Process[] {
  const random = seededRandom(seed);
  const tooWide = (['permittivity', 'height'] as const).find((cause) => tolerances[cause] > 0.3 * nominal[cause]);
  if (tooWide)
    throw new UserError(
      'yield.tolerance',
      `The ${tooWide} tolerance is over 30 % of its value, which is beyond the model. Give a smaller one.`,
    );
  return range(BOARDS).map(() => {
    const drawn = byCause((cause) => nominal[cause] + (random.normal() * tolerances[cause]) / 2);
    return { ...drawn, lossTangent: Math.max(0, drawn.lossTangent) };
  });
}

function envelopeOf(surrogate: Surrogate, processes: readonly Process[]): Envelope {
  const hz = gridFrequencies({ ...usableSpan(spanOf(surrogate.designed)), points: ENVELOPE_POINTS });
  const curves = processes.map((process) => magnitudeCurve(predict(surrogate, process, hz, '')).magnitude);
  const columns = range(hz.length).map((point) => [...Float64Array.from(curves, (curve) => curve[point]).sort()]);
  const level = (share: number): Float64Array =>
    Float64Array.from(columns, (column) => toDb(Math.min(1, quantileSorted(column, share) ?? 0)));
  return { hz, lowDb: level(0.025), highDb: level(0.975), label: '95 % of boards' };
}

/** A seeded Monte Carlo over the fabricator's tolerances. */
export async function solveYield(
  request: YieldRequest,
  solve: FullWaveSolver,
  control?: JobControl,
): Promise<YieldEstimate> {
  const { board, measured, mask, seed = 1 } = request;
  const tolerances = { ...usualTolerances(board), ...request.tolerances };
  const surrogate = await solveSurrogate(
    board,
    measured ? simulationGrid(board, measured) : sensitivityGrid(board),
    solve,
    control,
  );
  const { nominal, designed } = surrogate;
  const processes = drawProcesses(nominal, tolerances, seed);
  const limits = mask
    .filter((limit) => checkLimit(limitCurve(designed, limit.parameter), limit).coverage === 'full')
    .map((limit) => ({
      limit,
      hz: Float64Array.from(
        range(LIMIT_POINTS),
        (i) => limit.startHz + ((limit.stopHz - limit.startHz) * i) / (LIMIT_POINTS - 1),
      ),
    }));
  const marginOf = (process: Process): number =>
    Math.min(
      ...limits.map(
        ({ limit, hz }) =>
          checkLimit(limitCurve(predict(surrogate, process, hz, ''), limit.parameter), limit).marginDb ?? 0,
      ),
    );

  const judged = limits.length > 0;
  const scoreOf = judged ? marginOf : (process: Process): number => slideAt(surrogate, process);
  const nominalScore = scoreOf(nominal);
  const alone = byCause(
    (cause) =>
      mean(
        processes.slice(0, BOARDS_PER_CAUSE),
        (process) => (scoreOf({ ...nominal, [cause]: process[cause] }) - nominalScore) ** 2,
      ) ?? 0,
  );
  const influence = byCause((cause) => alone[cause] / (sum(Object.values(alone)) || 1));
  const mattersMost = greatest(CAUSES, (cause) => influence[cause]) ?? CAUSES[0];
  const passShare = judged ? processes.filter((process) => marginOf(process) >= 0).length / BOARDS : null;
  const scatter = 2 * (deviation(processes, (process) => slideAt(surrogate, process)) ?? 0);
  const scatterHz = Math.round(scatter * weightedCentreHz(designedResponse(surrogate)));
  return {
    boards: BOARDS,
    seed,
    tolerances,
    passShare,
    scatterHz,
    influence,
    mattersMost,
    envelope: envelopeOf(surrogate, processes),
    findings: [
      ...(passShare === null ? [] : [finding('passShare', passShare, BOARDS, nominalScore < 0)]),
      finding('scatter', scatterHz, mattersMost, tolerances[mattersMost]),
      ...(limits.length < mask.length ? [finding('limitsLeftOut', mask.length - limits.length)] : []),
    ],
  };
}

/** The estimate's findings, and whether this sweep is what the tolerances lead one to expect. */
export function yieldFindings(
  { envelope, findings }: YieldEstimate,
  measured: Network | null,
  diagnosis?: Diagnosis | null,
): readonly Finding[] {
  const usable =
    measured && cropped(measured, { startHz: envelope.hz[0], stopHz: envelope.hz[envelope.hz.length - 1] });
  if (!usable || usable.hz.length < 3) return findings;
  const { hz, magnitude } = magnitudeCurve(cropped(usable, responseWindow(usable)));
  const [low, high] = [envelope.lowDb, envelope.highDb].map((db) => interpolate(envelope.hz, db.map(fromDb), hz));
  const noise = noiseFromThirdDifferences(magnitude);
  const withoutCable = fromDb(diagnosis?.explained ? 2 * diagnosis.cable.lossDb : 0);
  const outside = magnitude.filter((seen, index) => {
    const value = seen * withoutCable;
    return Math.max(low[index] - value, value - high[index]) > reflectionUncertainty(value, noise);
  });
  // The envelope leaves out some boards at each frequency, so a sound board may cross it somewhere.
  const isInTolerance =
    diagnosis?.explained &&
    diagnosis.unexplained.length === 0 &&
    Object.values(diagnosis.parameters).every((one) => one && Math.abs(one.value - one.nominal) <= one.tolerance);
  return [
    ...findings,
    finding(isInTolerance || outside.length <= 0.03 * hz.length ? 'ordinaryScatter' : 'beyondScatter'),
  ];
}
