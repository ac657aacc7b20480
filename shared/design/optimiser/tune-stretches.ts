// Artwork has no circuit model, so the search goes by full-wave runs alone: one for each stretch, and then one at each
// best guess, which corrects the guess after it.
import { greatest } from 'd3-array';
import { returnLossMask } from '#analysis/compare/limit-mask.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { hull, scaledBand } from '#analysis/diagnosis/fit-window.ts';
import { gridAround, requestFor } from '#analysis/diagnosis/sensitivity-runs.ts';
import {
  freeStretches,
  movedTo,
  stretchedTo,
  stretchModel,
  stretchRequests,
  type FreeStretch,
} from '#analysis/diagnosis/stretch-model.ts';
import {
  bestStretches,
  standingOf,
  WORTHWHILE_SCORE,
  withScatter,
  type Standing,
} from '#analysis/diagnosis/stretch-search.ts';
import { canBeBuilt } from '#analysis/diagnosis/unknowns.ts';
import type { DimensionChange } from '#analysis/diagnosis/diagnosis.ts';
import { lossWarnings } from '#analysis/performance/loss-warning.ts';
import { radiationOf, type Radiation } from '#analysis/performance/radiation.ts';
import { throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { validate } from '#base/versioned-json.ts';
import { bandOf, parameterValue, stretchesOf, withParameters } from '#board/filtenna/board.ts';
import type { ImportedBoard } from '#board/pcb/imported-board.ts';
import { CLEARANCE_MM } from '#board/pcb/stretch.ts';
import { centreHz, formatBand, formatFrequency, type Band, type Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import type { FullWaveRequest, FullWaveResult, FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import { yieldLimitDb } from './aim.ts';
import { passShareOf, YIELD_RUNS } from './design-solver.ts';
import { formatReturnLoss, yieldWarnings, type Optimised, type OptimiserProgress } from './outcome.ts';
import {
  tuningSpecificationSchema,
  type TuningSpecification,
  type TuningSpecificationInput,
} from './tuning-specification.ts';

/** A stretched board, with the figures that its full-wave run gave. */
export interface StretchCandidate {
  readonly board: ImportedBoard;
  readonly network: Network;
  /** The worst in the band. */
  readonly returnLossDb: number;
  /** Of the dip, or the middle of several; null without one. */
  readonly centreHz: number | null;
  /** Null for a board with more than one port. */
  readonly radiation: Radiation | null;
  readonly changes: readonly DimensionChange[];
}

export type StretchProgress = OptimiserProgress<StretchCandidate>;

/** A board that misses its band is given no yield. */
export type TunedStretches = Optimised<StretchCandidate>;

/** The runs reach this share of frequency each way from the band, to find a response that starts far from it. */
const SEARCHED = 0.32;
/** So many guesses in a row that gain nothing end the search. */
const MOST_MISSES = 2;

export function stretchGrid(band: Band): Grid {
  const around = gridAround(centreHz(band), SEARCHED);
  return { ...around, ...hull(around, scaledBand(band, 0.85, 1.15)) };
}

function stretchesToMove(board: ImportedBoard, { bounds, fixed, limits, maxRuns }: TuningSpecification): FreeStretch[] {
  const names = stretchesOf(board).map(({ name }) => name);
  if (names.length === 0)
    throw new UserError(
      'optimiser.no-stretch',
      `"${board.name}" has no edge that may move. Mark one as a stretch on the Design screen, or with "filtenna import --stretch NAME=X,Y".`,
    );
  const unknown = [...Object.keys(bounds), ...fixed].find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new UserError(
      'optimiser.unknown-dimension',
      `"${board.name}" has no stretch "${unknown}". Choose from: ${names.join(', ')}.`,
    );
  const free = freeStretches(board, bounds, Math.max(0, limits.minGapMm - CLEARANCE_MM)).filter(
    ({ name }) => !fixed.includes(name),
  );
  if (free.length === 0)
    throw new UserError('optimiser.nothing-free', 'No stretch has room to move. Free one, or widen its bounds.');
  if (maxRuns < free.length + 2)
    throw new UserError(
      'optimiser.runs',
      `Tuning these stretches takes at least ${free.length + 2} full-wave runs. Allow more.`,
    );
  return free;
}

function summaryOf(
  best: StretchCandidate,
  band: Band,
  wantedDb: number,
  ranOut: boolean,
  free: readonly FreeStretch[],
): string {
  const centred = best.centreHz === null ? '' : `, centred on ${formatFrequency(best.centreHz, 1)}`;
  const reached = `${formatReturnLoss(best.returnLossDb)} over ${formatBand(band)}${centred}`;
  if (best.returnLossDb >= wantedDb) return `Meets ${wantedDb} dB: full-wave gives ${reached}.`;
  const missed = `${wantedDb} dB is not met; the best found is ${reached}.`;
  const stuck = free.find(({ name, least, most }) => [least, most].includes(parameterValue(best.board, name)));
  if (stuck) return `${missed} “${stuck.name}” can go no further: mark another edge, or widen its bounds.`;
  if (ranOut) return `${missed} Optimise that result again, or allow more runs.`;
  const { edges, bandwidthHz } = judge(best.network, returnLossMask(band, wantedDb));
  return edges && bandwidthHz < band.stopHz - band.startHz
    ? `${missed} The board is too narrow for this band: it holds ${wantedDb} dB over ${formatFrequency(bandwidthHz, 0)}. Narrow the band, ask for less, or use a thicker laminate.`
    : `${missed} These stretches do not mend the match: mark an edge nearer the feed, or add a matching network.`;
}

/** Moves an imported board's stretches until it meets its band, with a single dip in the band's middle, or several that leave room for the boards' scatter. */
export async function tuneStretches(
  given: ImportedBoard,
  input: TuningSpecificationInput,
  solve: FullWaveSolver,
  { signal, onUpdate }: JobControl<StretchProgress> = {},
): Promise<TunedStretches> {
  const specification = validate(tuningSpecificationSchema, input, 'The specification');
  const { band = bandOf(given), returnLossDb: wantedDb, maxRuns, quality, forYield } = specification;
  const free = stretchesToMove(given, specification);
  const inBounds = free.map(
    ({ name, least, most }) => [name, Math.max(least, Math.min(most, parameterValue(given, name)))] as const,
  );
  const name = given.name.endsWith('-optimised') ? given.name : `${given.name}-optimised`;
  const start = withParameters({ ...given, name, pcb: { ...given.pcb, band } }, Object.fromEntries(inBounds));
  const grid = stretchGrid(band);

  const history: number[] = [];
  const tried: { standing: Standing; candidate: StretchCandidate }[] = [];
  const best = (): (typeof tried)[number] => greatest(tried, ({ standing }) => standing.score)!;
  const report = (share: number, update?: Partial<StretchProgress>): void => {
    const message = `Full-wave run ${history.length + 1} of up to ${maxRuns}`;
    const fraction = (history.length + share) / (maxRuns + (forYield ? YIELD_RUNS : 0));
    onUpdate?.({ fraction, message, history: [...history], ...update });
  };
  async function run(request: FullWaveRequest): Promise<FullWaveResult> {
    throwIfCancelled(signal);
    report(0);
    const result = await solve({ ...request, quality }, { signal, onUpdate: ({ fraction }) => report(fraction) });
    history.push(worstReturnLossDb(result.network, band) ?? 0);
    return result;
  }
  const runWhole = (board: ImportedBoard): Promise<FullWaveResult> =>
    run({ ...requestFor(board, grid), fields: board.pcb.ports.length === 1 });

  const own = await runWhole(start);
  const inBand = { mask: returnLossMask(band, wantedDb), hz: centreHz(band) };
  const limitDb = yieldLimitDb(specification);
  const aim = forYield ? withScatter(inBand, start, own.network, limitDb) : inBand;
  function keep(board: ImportedBoard, { network, fields }: FullWaveResult): Standing {
    const values = free.map((stretch) => parameterValue(board, stretch.name));
    const standing = standingOf(values, network, aim);
    const changes = free
      .map((stretch, index) => ({ name: stretch.name, from: parameterValue(given, stretch.name), to: values[index] }))
      .filter(({ from, to }) => from !== to);
    const radiation = fields ? radiationOf(fields, band) : null;
    const figures = { returnLossDb: history[history.length - 1], centreHz: standing.centreHz, radiation };
    tried.push({ standing, candidate: { board, network, changes, ...figures } });
    report(0, { best: best().candidate });
    return standing;
  }

  keep(start, own);
  const stepped: Network[] = [];
  for (const request of stretchRequests(start, free, grid)) stepped.push((await run(request)).network);
  let model = stretchModel(start, free, own.network, stepped);
  let ranOut = false;
  for (let misses = 0; misses < MOST_MISSES;) {
    const [proposal, before] = [bestStretches(model, aim), best().standing.score];
    const next = stretchedTo(start, model, proposal.values);
    if (proposal.score < before + WORTHWHILE_SCORE || !canBeBuilt(() => next)) break;
    ranOut = history.length >= maxRuns;
    if (ranOut) break;
    const { values, network, score } = keep(next, await runWhole(next));
    model = movedTo(model, values, network);
    misses = score > before ? 0 : misses + 1;
  }

  const { candidate } = best();
  const met = candidate.returnLossDb >= wantedDb;
  const stoppedBy = met ? 'met' : ranOut ? 'runs' : 'converged';
  const control: JobControl = {
    signal,
    onUpdate: ({ fraction }) => report(YIELD_RUNS * fraction, { message: 'Finding the yield' }),
  };
  const passShare = forYield && met ? await passShareOf(solve, candidate.board, limitDb, quality, control) : null;
  const made = passShare === null ? null : { passShare, limitDb };
  return {
    best: candidate,
    history,
    met,
    stoppedBy,
    summary: summaryOf(candidate, band, wantedDb, ranOut, free),
    yield: made,
    warnings: [...lossWarnings(candidate.board, candidate.radiation?.efficiency), ...yieldWarnings(made)],
  };
}
