// What a board's stretches do to its response: one full-wave run for each, and then corrected by every later run.
import { sum } from 'd3-array';
import { parameterValue, stretchesOf, withParameters, type Board } from '#board/filtenna/board.ts';
import { stretchedLengthMm } from '#board/filtenna/mark-stretch.ts';
import type { ImportedBoard } from '#board/pcb/imported-board.ts';
import { stretchRange } from '#board/pcb/stretch.ts';
import type { FullWaveRequest } from '#simulation/fullwave/fullwave.ts';
import type { Grid } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { requestNear } from './sensitivity-runs.ts';
import { corrected, networkAt, rebased, slideOf, slidingResponse, type SlidingResponse } from './sliding-response.ts';

/** A stretch that a search may move. All in mm. */
export interface FreeStretch {
  readonly name: string;
  readonly least: number;
  readonly most: number;
  /** The move of its own run, which is the model's unit. */
  readonly step: number;
}

export interface StretchModel {
  readonly stretches: readonly FreeStretch[];
  /** The values at which it is exact. */
  readonly at: readonly number[];
  readonly response: SlidingResponse;
}

/** Those with room to move, keeping `spareMm` more from other copper than a stretch must. */
export function freeStretches(
  board: ImportedBoard,
  bounds: Readonly<Partial<Record<string, readonly [number, number]>>> = {},
  spareMm = 0,
): FreeStretch[] {
  return stretchesOf(board).flatMap((stretch): FreeStretch[] => {
    const { name, mm } = stretch;
    const [shortest, longest] = stretchRange(board.pcb, stretchesOf(board), name);
    const wanted = Math.min(1, Math.max(0.15, 0.02 * stretchedLengthMm(board, stretch)));
    const step =
      mm - shortest >= Math.min(wanted, longest - mm)
        ? -Math.min(wanted, mm - shortest)
        : Math.min(wanted, longest - mm);
    const [low, high] = bounds[name] ?? [shortest, longest];
    const [least, most] = [Math.max(shortest, low), Math.min(Math.max(mm, longest - spareMm), high)];
    return Math.abs(step) < 0.02 || least > most ? [] : [{ name, least, most, step: Math.trunc(100 * step) / 100 }];
  });
}

export const stretchRequests = (board: Board, stretches: readonly FreeStretch[], grid: Grid): FullWaveRequest[] =>
  stretches.map(({ name, step }) =>
    requestNear(board, withParameters(board, { [name]: parameterValue(board, name) + step }), grid),
  );

export const stretchedTo = <B extends Board>(board: B, { stretches }: StretchModel, values: readonly number[]): B =>
  withParameters(board, Object.fromEntries(stretches.map(({ name }, index) => [name, values[index]])));

/** From the board's own run and the results of `stretchRequests`. */
export const stretchModel = (
  board: Board,
  stretches: readonly FreeStretch[],
  own: Network,
  stepped: readonly Network[],
): StretchModel => ({
  stretches,
  at: stretches.map(({ name }) => parameterValue(board, name)),
  response: slidingResponse(own, stepped, 0.06),
});

const stepsTo = ({ stretches, at }: StretchModel, values: readonly number[]): number[] =>
  stretches.map(({ step }, index) => (values[index] - at[index]) / step);

/** How far these values move ln f from where the model is exact. */
export const stretchSlide = (model: StretchModel, values: readonly number[]): number =>
  slideOf(model.response, stepsTo(model, values));

export const stretchedResponse = (model: StretchModel, values: readonly number[], hz: Float64Array): Network =>
  networkAt(model.response, stepsTo(model, values), hz, 'Stretched');

/** A shorter move than this many steps shows the mesh's noise rather than the stretch's effect. */
const LEAST_TELLING_STEPS = 0.5;

/** Exact at `values`, where a run on the same grid gave `network`, and wiser for the way there. */
export function movedTo(model: StretchModel, values: readonly number[], network: Network): StretchModel {
  const steps = stepsTo(model, values);
  const isTelling = sum(steps, (step) => step * step) > LEAST_TELLING_STEPS ** 2;
  const response = isTelling ? corrected(model.response, steps, network) : model.response;
  return { ...model, at: values, response: rebased(response, network, slideOf(response, steps)) };
}
