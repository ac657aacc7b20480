import { bisectLeft, bisectRight } from 'd3-array';
import { toDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { parameter, type Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import type { Limit } from './limit-mask.ts';
import { magnitudeCurve, type MagnitudeCurve } from './magnitude-curve.ts';

/** Only `full` can pass: the others leave part of the limit unseen, or see it through no calibration. */
export type Coverage = 'full' | 'partial' | 'coarse' | 'not-measured' | 'uncorrected';

export interface LimitResult {
  readonly limit: Limit;
  readonly pass: boolean;
  readonly coverage: Coverage;
  /** Over the part of the band that was swept; null if none was. Negative fails. */
  readonly marginDb: number | null;
  readonly worstDb: number | null;
  readonly worstHz: number | null;
}

/** A step wider than this share of the band, and than `FINE_STEP` of its frequency, could hide a failure. */
const COARSEST_STEP = 1 / 3;
const FINE_STEP = 0.005;

export function limitCurve(network: Network, name: Limit['parameter']): MagnitudeCurve | null {
  const values = parameter(network, name === 'S11' ? 1 : 2, 1);
  return values && magnitudeCurve(network, values);
}

function coverageOf(hz: Float64Array, { startHz, stopHz }: Band): Coverage {
  const slackHz = 1e-9 * stopHz;
  if (hz[0] > startHz + slackHz || hz[hz.length - 1] < stopHz - slackHz) return 'partial';
  const widestHz = Math.max(COARSEST_STEP * (stopHz - startHz), FINE_STEP * stopHz);
  for (let index = Math.max(1, bisectRight(hz, startHz)); index < hz.length && hz[index - 1] < stopHz; index++) {
    if (hz[index] - hz[index - 1] > widestHz) return 'coarse';
  }
  return 'full';
}

export const unjudged = (limit: Limit, coverage: Coverage): LimitResult => ({
  limit,
  coverage,
  pass: false,
  marginDb: null,
  worstDb: null,
  worstHz: null,
});

export function checkLimit(curve: MagnitudeCurve | null, limit: Limit): LimitResult {
  if (!curve) return unjudged(limit, 'not-measured');
  const { hz, magnitude } = curve;
  const ends = Float64Array.of(Math.max(limit.startHz, hz[0]), Math.min(limit.stopHz, hz[hz.length - 1]));
  if (!(ends[0] <= ends[1])) return unjudged(limit, 'partial');

  const sign = limit.side === 'below' ? 1 : -1;
  const atEnds = interpolate(hz, magnitude, ends);
  let [worstHz, worst] = [ends[0], atEnds[0]];
  const consider = (atHz: number, value: number): void => {
    if (sign * value > sign * worst || Number.isNaN(value)) [worstHz, worst] = [atHz, value];
  };
  for (let index = bisectLeft(hz, ends[0]); hz[index] <= ends[1]; index++) consider(hz[index], magnitude[index]);
  consider(ends[1], atEnds[1]);

  const coverage = coverageOf(hz, limit);
  const worstDb = toDb(worst);
  const marginDb = sign * (limit.db - worstDb);
  return { limit, coverage, pass: coverage === 'full' && marginDb >= -1e-9, marginDb, worstDb, worstHz };
}
