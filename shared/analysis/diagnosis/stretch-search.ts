// The values of a board's stretches that meet its limits best, with its response where it was asked for.
import { greatest, least, range, sum } from 'd3-array';
import { leastSquares } from '#base/math/least-squares.ts';
import type { Board } from '#board/filtenna/board.ts';
import { fromDb } from '#rf/decibel.ts';
import { centreHz, gridFrequencies } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { weightedCentreHz } from '../compare/agreement.ts';
import { findDips, mainDip } from '../compare/dips.ts';
import { limitCurve } from '../compare/limit-check.ts';
import { isPassLimit, type LimitMask } from '../compare/limit-mask.ts';
import { magnitudeCurve } from '../compare/magnitude-curve.ts';
import { judge } from '../compare/verdict.ts';
import { cropped, neighbourhoodOf } from './fit-window.ts';
import { COVERED_SIGMAS, usualTolerances } from './process.ts';
import { stretchedResponse, stretchSlide, type StretchModel } from './stretch-model.ts';

export interface Aim {
  readonly mask: LimitMask;
  /** Where the response is wanted. */
  readonly hz: number;
  /** Wider limits that the boards' scatter asks for. They take the place of `hz`, where no one dip can be centred. */
  readonly forScatter?: LimitMask;
}

/** A full-wave run, or the model's guess at one, against the aim. */
export interface Standing {
  readonly values: readonly number[];
  readonly network: Network;
  /** Of the dip, or the middle of several; null without one. */
  readonly centreHz: number | null;
  readonly marginDb: number | null;
  /** Higher is better. Meeting the limits comes first, then sitting on the aim, then the margin. */
  readonly score: number;
}

/** Wider than this share of its centre, a band is no one resonance's, and has no place to centre one. */
const WIDEST_CENTRED = 0.3;
/** A response this near its aim, as a share of frequency, is on it. */
const ON_AIM = 0.0005;
/** The model is not believed beyond this change of ln f from its last run. */
const MOST_SLIDE = 0.25;
const LIMIT_POINTS = 41;
const STEP_MM = 0.005;

/** The middle of the band that the limits ask to be matched; undefined if there is none that narrow. */
export function aimedHz(mask: LimitMask): number | undefined {
  const limit = mask.find(isPassLimit);
  return limit && limit.stopHz - limit.startHz < WIDEST_CENTRED * centreHz(limit) ? centreHz(limit) : undefined;
}

export function responseCentre(network: Network, nearHz: number): { hz: number; isOneDip: boolean } | null {
  const dips = findDips(magnitudeCurve(network));
  const dip = mainDip(dips, { startHz: nearHz, stopHz: nearHz });
  if (!dip) return null;
  const isOneDip = dips.filter(({ hz, db }) => Math.abs(hz / dip.hz - 1) < 0.1 && db < -3).length <= 1;
  if (isOneDip) return { hz: dip.hz, isOneDip };
  const around = (hz: number): number => weightedCentreHz(cropped(network, neighbourhoodOf(hz)));
  return { hz: around(around(dip.hz)), isOneDip };
}

/** A microstrip resonator's frequency falls about as this power of the permittivity. */
const PERMITTIVITY_POWER = 0.42;

/** With room for the laminate's scatter, if the board's response `own` has several dips. Out there, `mostDb` of return loss will do. */
export function withScatter(aim: Aim, board: Board, own: Network, mostDb = Infinity): Aim {
  const limit = aim.mask.find(isPassLimit);
  if (!limit || !aimedHz(aim.mask) || responseCentre(own, aim.hz)?.isOneDip !== false) return aim;
  const { startHz, stopHz, db } = limit;
  const sigma = (PERMITTIVITY_POWER * usualTolerances(board).permittivity) / 2 / board.substrate.permittivity;
  const scatterHz = Math.min(COVERED_SIGMAS * sigma * aim.hz, stopHz - startHz);
  const widened = { ...limit, startHz: startHz - scatterHz, stopHz: stopHz + scatterHz, db: Math.max(db, -mostDb) };
  return { ...aim, forScatter: [widened] };
}

export function standingOf(values: readonly number[], network: Network, aim: Aim): Standing {
  const { marginDb, pass } = judge(network, aim.mask);
  const spareDb = aim.forScatter ? judge(network, [...aim.mask, ...aim.forScatter]).marginDb : marginDb;
  const centre = responseCentre(network, aim.hz);
  const isCentred = aim.mask.length === 0 || (!aim.forScatter && centre?.isOneDip && aimedHz(aim.mask) !== undefined);
  const offAim = centre && isCentred ? Math.max(0, Math.abs(Math.log(centre.hz / aim.hz)) - ON_AIM) : 0;
  const score = (pass ? 1000 : 0) + (spareDb ?? 0) - 1000 * offAim;
  return { values, network, centreHz: centre?.hz ?? null, marginDb, score };
}

function bestUnder(mask: LimitMask, model: StretchModel, aim: Aim): Standing {
  const { stretches, at, response } = model;
  const slidesPerMm = at.map((value, index) => stretchSlide(model, at.with(index, value + 1)));
  const [lower, upper] = [-1, 1].map((side) =>
    Float64Array.from(stretches, ({ least, most, step }, index) => {
      const reachMm = Math.min(15 * Math.abs(step), MOST_SLIDE / Math.abs(slidesPerMm[index]));
      return Math.max(least, Math.min(most, at[index] + side * reachMm));
    }),
  );
  const within = (mm: number, index: number): number => Math.max(lower[index], Math.min(upper[index], mm));
  const standing = (exact: readonly number[]): Standing => {
    const values = exact.map((mm, index) => within(Number((STEP_MM * Math.round(mm / STEP_MM)).toFixed(3)) + 0, index));
    return standingOf(values, stretchedResponse(model, values, response.hz), aim);
  };

  const limits = mask.map((limit) => ({ ...limit, hz: gridFrequencies({ ...limit, points: LIMIT_POINTS }) }));
  // Steep enough that the worst point rules, and smooth enough to descend. A stretch that does nothing stays put.
  const residualsAt = (values: Float64Array): Float64Array =>
    Float64Array.from([
      ...limits.flatMap(({ parameter, side, db, hz }) => {
        const sizes = limitCurve(stretchedResponse(model, [...values], hz), parameter)?.magnitude ?? [];
        return Array.from(sizes, (size) => Math.exp((side === 'below' ? 8 : -8) * (size - fromDb(db))));
      }),
      ...stretches.map(({ step }, index) => (0.02 * (values[index] - at[index])) / step),
    ]);
  const costAt = (values: Float64Array): number => sum(residualsAt(values), (residual) => residual ** 2);
  const here = Float64Array.from(at, within);
  const scan = stretches.flatMap((_, index) =>
    range(61).map((point) => here.with(index, lower[index] + ((upper[index] - lower[index]) * point) / 60)),
  );
  const options = { iterations: 60, tolerance: 1e-5, step: 1e-3, lower, upper };
  const widest = standing([...leastSquares(residualsAt, least([here, ...scan], costAt) ?? here, options).x]);

  // Then the stretch that moves frequency most puts the response on the aim.
  const tuner = greatest(range(at.length), (index) => Math.abs(slidesPerMm[index] * stretches[index].step)) ?? 0;
  let centred = widest;
  for (let round = 0; round < 4 && centred.centreHz !== null && slidesPerMm[tuner] !== 0; round++) {
    const moveMm = Math.log(aim.hz / centred.centreHz) / slidesPerMm[tuner];
    centred = standing(centred.values.with(tuner, centred.values[tuner] + moveMm));
  }
  return centred.score >= widest.score ? centred : widest;
}

/** The model's best, to 5 um. A board too narrow for its scatter does better without trying for it. */
export function bestStretches(model: StretchModel, aim: Aim): Standing {
  const masks = aim.forScatter ? [[...aim.mask, ...aim.forScatter], aim.mask] : [aim.mask];
  return greatest(
    masks.map((mask) => bestUnder(mask, model, aim)),
    ({ score }) => score,
  )!;
}

/** Less than this is lost in the difference between two meshes. */
export const WORTHWHILE_SCORE = 0.3;
