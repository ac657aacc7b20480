import { bisectLeft, bisectRight } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { toDb } from '#rf/decibel.ts';
import { groupDelaySeconds, impedances, phaseDegrees, vswr } from '#rf/derived-quantities.ts';
import { decibels, parameter, type Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import { impulseResponse, metresPerRoundTripSecond } from '#rf/time-domain.ts';
import { CHART_KINDS, isDifference, stepOf, type ChartKind } from './chart-kinds.ts';
import type { ChartSpec } from './chart-spec.ts';

/** Values against a rising x. */
export interface Curve {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Tells the curves of one trace apart. */
  readonly name?: string;
}

export type CurveOptions = Pick<ChartSpec, 'kind' | 'reference' | 'velocityFactor'>;

/** Beyond this reflection, 5 kilohm, the transform's own ripple is all that a number would show. */
const OPEN = 0.98;

const parameterFor = (kind: ChartKind, network: Network): ComplexArray | null =>
  parameter(network, CHART_KINDS[kind].parameter === 'S21' ? 2 : 1, 1);

function difference(kind: ChartKind, network: Network, reference: Network | null | undefined): Curve[] {
  const theirs = reference && reference !== network && parameterFor(kind, reference);
  if (!theirs) return [];
  const shared = [bisectLeft(network.hz, reference.hz[0]), bisectRight(network.hz, reference.hz.at(-1)!)] as const;
  const x = network.hz.subarray(...shared);
  const ours = magnitudes(parameterFor(kind, network)!).subarray(...shared);
  return [{ x, y: interpolate(reference.hz, magnitudes(theirs), x).map((value, index) => ours[index] - value) }];
}

function compute(network: Network, { kind, reference, velocityFactor = 1 }: CurveOptions): Curve[] {
  const { hz: x, z0 } = network;
  const values = parameterFor(kind, network)!;
  const parts = ({ re, im }: ComplexArray, names: string[]): Curve[] =>
    [re, im].map((y, index) => ({ x, y, name: names[index] }));
  switch (kind) {
    case 's11':
    case 's21':
      return [{ x, y: decibels(values) }];
    case 'vswr':
      return [{ x, y: vswr(values) }];
    case 'smith':
      return parts(values, ['re', 'im']);
    case 'impedance':
      return parts(impedances(values, z0[0]), ['R', 'X']);
    case 'phase':
    case 'phase21':
      return [{ x, y: phaseDegrees(values) }];
    case 'delay':
    case 'delay21':
      return [{ x, y: groupDelaySeconds(x, values).map((seconds) => seconds * 1e9) }];
    case 'time':
    case 'step': {
      const response = kind === 'time' ? impulseResponse(x, values) : stepOf(network);
      const ohms = (step: number): number => (step < OPEN ? Math.max(0, (z0[0] * (1 + step)) / (1 - step)) : Infinity);
      const metres = response.seconds.map((seconds) => seconds * metresPerRoundTripSecond(velocityFactor));
      return [{ x: metres, y: response.values.map(kind === 'time' ? toDb : ohms) }];
    }
    case 'difference':
    case 'difference21':
      return difference(kind, network, reference);
  }
}

const cache = new WeakMap<Network, Partial<Record<ChartKind, { madeFor: unknown; curves: Curve[] }>>>();

/** What a chart draws for a trace that it can show. It is remembered, so that panning computes nothing twice. */
export function curvesOf(network: Network, options: CurveOptions): Curve[] {
  const { kind, reference, velocityFactor } = options;
  const madeFor = isDifference(kind) ? reference : CHART_KINDS[kind].against === 'distance' ? velocityFactor : null;
  const known = cache.get(network) ?? {};
  cache.set(network, known);
  if (!known[kind] || known[kind].madeFor !== madeFor) known[kind] = { madeFor, curves: compute(network, options) };
  return known[kind].curves;
}

/** Interpolated, and NaN beyond the curve's ends. Phase takes the short way round its wrap. */
export function valueAt({ x, y }: Curve, at: number, kind: ChartKind): number {
  const right = bisectLeft(x, at);
  if (x[right] === at) return y[right];
  if (right === 0 || right === x.length) return NaN;
  const share = (at - x[right - 1]) / (x[right] - x[right - 1]);
  if (wraps(kind)) return wrapDegrees(y[right - 1] + share * wrapDegrees(y[right] - y[right - 1]));
  return y[right - 1] * (1 - share) + y[right] * share;
}

export const wraps = (kind: ChartKind): boolean => CHART_KINDS[kind].unit === '°';

export const wrapDegrees = (degrees: number): number => degrees - 360 * Math.round(degrees / 360);
