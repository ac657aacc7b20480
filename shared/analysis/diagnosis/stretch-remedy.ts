import { greatest } from 'd3-array';
import { stretchesOf, type Board } from '#board/filtenna/board.ts';
import { stretchedLengthMm } from '#board/filtenna/mark-stretch.ts';
import { gridFrequencies, type Grid } from '#rf/frequency.ts';
import { spanOf, withOrigin, type Network } from '#rf/network.ts';
import type { LimitMask } from '../compare/limit-mask.ts';
import { judge } from '../compare/verdict.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import type { Remedy } from './diagnosis.ts';
import { covers, hull, neighbourhoodOf, scaledBand } from './fit-window.ts';
import { predict, slideAt, type Surrogate } from './process-surrogate.ts';
import { NEXT_BOARD, type AsBuilt } from './remedy.ts';
import { networkAt, rebased, slidingResponse } from './sliding-response.ts';
import { movedTo, stretchedTo, stretchSlide, type StretchModel } from './stretch-model.ts';
import {
  aimedHz,
  bestStretches,
  responseCentre,
  standingOf,
  withScatter,
  WORTHWHILE_SCORE,
  type Aim,
} from './stretch-search.ts';
import { builtAs, canBeBuilt } from './unknowns.ts';

/** Limits further than this share of frequency from the board are not for this response. */
const MOST_MOVE = 0.25;

/** Null once the diagnosis has no run to spare. */
export type SpareRun = (board: Board, grid: Grid) => Promise<Network | null>;

/** At the limits' band; or, when there is none near, back where the board was designed to be. */
function aimOf(mask: LimitMask, surrogate: Surrogate, designedHz: number): Aim {
  const hz = responseCentre(surrogate.designed, designedHz)?.hz ?? designedHz;
  const aimHz = aimedHz(mask) ?? hz;
  return Math.abs(aimHz / hz - 1) > MOST_MOVE ? { mask: [], hz } : { mask, hz: aimHz };
}

/** The stretches that bring the board as built to its band; null if moving them gains nothing. */
export async function stretchRemedy(
  board: Board,
  { surrogate, model: asDesigned }: { readonly surrogate: Surrogate; readonly model: StretchModel },
  { built, slide, designedHz }: AsBuilt,
  mask: LimitMask,
  spareRun: SpareRun,
): Promise<Remedy | null> {
  const wanted = aimOf(mask, surrogate, designedHz);
  const fitted = { startHz: surrogate.response.hz[0], stopHz: surrogate.response.hz.at(-1)! };
  const span = covers(fitted, scaledBand(neighbourhoodOf(wanted.hz), 1.08, 0.92))
    ? fitted
    : hull(fitted, neighbourhoodOf(wanted.hz));
  const grid = { ...span, points: surrogate.response.hz.length };
  const hz = gridFrequencies(grid);
  const inSpan = { ...wanted, mask: wanted.mask.filter((limit) => covers(span, limit)) };
  const aim = withScatter(inSpan, board, surrogate.designed);
  // The real board differs from its run by what the fit put down to the solver, and so will the next.
  const asOnBench = (run: Network): Network => networkAt(slidingResponse(run, []), [], hz, NEXT_BOARD, slide);
  const present = predict(surrogate, built, hz, NEXT_BOARD, slide);
  const builtBoard = builtAs(board, surrogate.unknowns, built);

  let model = { ...asDesigned, response: rebased(asDesigned.response, present, slideAt(surrogate, built) + slide) };
  const start = standingOf(model.at, present, aim);
  let [best, solved] = [start, false];
  for (let exact = start; ;) {
    const proposal = bestStretches(model, aim);
    const next = stretchedTo(builtBoard, model, proposal.values);
    if (proposal.score < Math.max(exact.score, best.score) + WORTHWHILE_SCORE || !canBeBuilt(() => next)) break;
    const run = await spareRun(next, grid);
    if (!run) {
      [best, solved] = [proposal, false];
      break;
    }
    exact = standingOf(proposal.values, asOnBench(run), aim);
    model = movedTo(model, exact.values, exact.network);
    if (exact.score > best.score) [best, solved] = [exact, true];
  }
  if (best === start) return null;

  const next = { ...stretchedTo(builtBoard, model, best.values), name: `${board.name} corrected` };
  const moved = stretchesOf(board)
    .map((from, index) => ({ from, to: stretchesOf(next)[index] }))
    .filter(({ from, to }) => from.mm !== to.mm);
  const { pass, marginDb } = judge(best.network, mask);
  return {
    board: next,
    scale: 1,
    growMm: 0,
    uncorrectedMm: 0,
    changes: moved.map(({ from, to }) => ({ name: from.name, from: from.mm, to: to.mm })),
    lengths: moved.map(({ from, to }) => ({
      label: `Copper behind ${from.name}`,
      from: Number(stretchedLengthMm(board, from).toFixed(3)),
      to: Number(stretchedLengthMm(next, to).toFixed(3)),
    })),
    solved,
    predicted: withOrigin(best.network, { label: NEXT_BOARD, ...(solved && { warnings: [] }) }),
    pass,
    marginDb,
  };
}

interface Retuning {
  readonly fromHz: number;
  readonly toHz: number;
}

/** An antenna that something near it has detuned can be retuned without knowing what that is. */
export function retuneWanted(measured: Network, mask: LimitMask): Retuning | null {
  const toHz = aimedHz(mask);
  const centre = toHz && covers(spanOf(measured), { startHz: toHz, stopHz: toHz }) && responseCentre(measured, toHz);
  if (!centre || !centre.isOneDip || (judge(measured, mask).depthDb ?? 0) > -6) return null;
  const share = Math.abs(Math.log(toHz / centre.hz));
  return share > 0.003 && share < MOST_MOVE / 2 ? { fromHz: centre.hz, toHz } : null;
}

export function retuneFindings(model: StretchModel, { fromHz, toHz }: Retuning): Finding[] {
  const wanted = Math.log(toHz / fromHz);
  const moves = model.stretches.map(({ name, least, most, step }, index) => {
    const slide = stretchSlide(model, model.at.with(index, model.at[index] + step));
    const mm = (wanted / slide) * step;
    return { name, mm, slide, fits: model.at[index] + mm >= least && model.at[index] + mm <= most };
  });
  const move = greatest(moves, ({ slide }) => Math.abs(slide));
  return move?.fits ? [finding('retune', move.name, move.mm, fromHz, toHz)] : [];
}
