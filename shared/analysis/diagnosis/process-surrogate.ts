import { bandOf, type Board } from '#board/filtenna/board.ts';
import type { FullWaveSolver } from '#simulation/fullwave/fullwave.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Band, Grid } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { cropped, responseAround, usableSpan, workingHzOf } from './fit-window.ts';
import { sensitivityRequests, solveEach } from './sensitivity-runs.ts';
import { anchored, networkAt, slideOf, slidingResponse, type SlidingResponse } from './sliding-response.ts';
import { processUnknowns, type Built, type Unknown } from './unknowns.ts';

/** A fast stand-in for the full-wave solver, for one board under any process near its own. */
export interface Surrogate {
  readonly unknowns: readonly Unknown[];
  readonly nominal: Built;
  /** The full-wave result at `nominal`. */
  readonly designed: Network;
  readonly band: Band;
  readonly response: SlidingResponse;
  /** The steps of the last full-wave run that it rests on, and of the one before. */
  readonly exactAt: readonly [readonly number[], readonly number[]];
}

const onAxis = ({ byRatio }: Unknown, value: number): number => (byRatio ? Math.log(value) : value);
const stepSize = (unknown: Unknown): number => onAxis(unknown, unknown.perturbed) - onAxis(unknown, unknown.nominal);

export const stepsOf = (unknown: Unknown, value: number): number =>
  (onAxis(unknown, value) - onAxis(unknown, unknown.nominal)) / stepSize(unknown);

/** The size of a small step at `value`, in the unknown's own unit. */
export const unitsPerStep = (unknown: Unknown, value: number): number =>
  stepSize(unknown) * (unknown.byRatio ? value : 1);

export const stepsTo = ({ unknowns }: Surrogate, built: Built): number[] =>
  unknowns.map((unknown) => stepsOf(unknown, built[unknown.name] ?? unknown.nominal));

const byName = (unknowns: readonly Unknown[], valueOf: (unknown: Unknown, index: number) => number): Built =>
  Object.fromEntries(unknowns.map((unknown, index) => [unknown.name, valueOf(unknown, index)])) as Built;

/** Tidied, as a board can have them. */
export const builtAt = ({ unknowns }: Surrogate, steps: readonly number[]): Built =>
  byName(unknowns, (unknown, index) => {
    const change = steps[index] * stepSize(unknown);
    return unknown.tidy(unknown.byRatio ? unknown.nominal * Math.exp(change) : unknown.nominal + change);
  });

/** From the results of `sensitivityRequests`, in their order. */
export const surrogateOf = (
  board: Board,
  unknowns: readonly Unknown[],
  [designed, ...stepped]: readonly Network[],
): Surrogate => ({
  unknowns,
  nominal: byName(unknowns, ({ nominal }) => nominal),
  designed,
  band: bandOf(board),
  response: slidingResponse(designed, stepped),
  exactAt: [unknowns.map(() => 0), unknowns.map(() => 1)],
});

/** Made exact at `built` by a full-wave run there, whose span it takes on. */
export function anchorSurrogate(surrogate: Surrogate, built: Built, network: Network): Surrogate {
  const [[before], steps] = [surrogate.exactAt, stepsTo(surrogate, built)];
  return { ...surrogate, response: anchored(surrogate.response, before, steps, network), exactAt: [steps, before] };
}

/**
 * How far a straight line through two runs may misread an unknown, in steps. Permittivity is nearly all slide, which
 * the surrogate follows exactly; the others change the shape, and that bends by about a tenth a step.
 */
export const bendSigma = ({ unknowns, exactAt: [last, before] }: Surrogate, index: number, steps: number): number =>
  (unknowns[index].name === 'permittivity' ? 0.01 : 0.1) * Math.abs((steps - last[index]) * (steps - before[index]));

/** The board as `built`, with ln f moved by a further `slide`. */
export const predict = (surrogate: Surrogate, built: Built, hz: Float64Array, label: string, slide = 0): Network =>
  networkAt(surrogate.response, stepsTo(surrogate, built), hz, label, slide);

/** How far `built` moves ln f. */
export const slideAt = (surrogate: Surrogate, built: Built): number =>
  slideOf(surrogate.response, stepsTo(surrogate, built));

/** The board as designed, over its main response, or the one near `nearHz`, and the skirts. */
export function designedResponse({ designed, band }: Surrogate, nearHz?: number): Network {
  const usable = cropped(designed, usableSpan(spanOf(designed)));
  return cropped(usable, responseAround(usable, nearHz ?? workingHzOf(usable, band)));
}

/** For the laminate and the etching alone. */
export async function solveSurrogate(
  board: Board,
  grid: Grid,
  solve: FullWaveSolver,
  control?: JobControl,
): Promise<Surrogate> {
  const unknowns = processUnknowns(board);
  return surrogateOf(board, unknowns, await solveEach(sensitivityRequests(board, grid, unknowns), solve, control));
}
