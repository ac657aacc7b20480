import { bisectLeft } from 'd3-array';
import { polar } from '#base/math/complex.ts';
import { fromDb, toDb } from '#rf/decibel.ts';
import { impedanceOf } from '#rf/derived-quantities.ts';
import type { Network } from '#rf/network.ts';
import { metresPerRoundTripSecond } from '#rf/time-domain.ts';
import { fixed, signed } from '#analysis/wording/numbers.ts';
import { CHART_KINDS, isDifference, whyNotDrawn, type ChartKind } from './chart-kinds.ts';
import { curvesOf, valueAt, wrapDegrees, wraps, type CurveOptions } from './curves.ts';

/** One trace at one frequency or distance, in words. */
export interface Reading {
  /** A dash where the trace has no value. */
  readonly value: string;
  /** This trace minus the reference. */
  readonly difference: string | null;
}

/** Between points the magnitude is interpolated, as the verdict does, so a marker on a band edge reads the limit. */
function magnitudeAt(network: Network, at: number, kind: 's11' | 's21'): number {
  const [{ x: hz, y: db }] = curvesOf(network, { kind });
  const left = Math.max(0, bisectLeft(hz, at) - 1);
  return valueAt({ x: hz.subarray(left, left + 2), y: db.subarray(left, left + 2).map(fromDb) }, at, kind);
}

/** Return loss, VSWR and impedance all come from one reflection, so that they agree between points too. */
function readNumbers(network: Network, x: number, options: CurveOptions): number[] {
  const { kind } = options;
  const along = (which: ChartKind): number[] =>
    curvesOf(network, { ...options, kind: which }).map((curve) => valueAt(curve, x, which));
  if (kind === 's11' || kind === 's21') return [toDb(magnitudeAt(network, x, kind))];
  if (kind !== 'vswr' && kind !== 'smith' && kind !== 'impedance') return along(kind);
  const size = magnitudeAt(network, x, 's11');
  if (kind === 'vswr') return [size >= 1 ? Infinity : (1 + size) / (1 - size)];
  const [real, imaginary] = along('smith');
  if (size === 1 && real > 0 && imaginary === 0) return [Infinity];
  const { re, im } = impedanceOf(polar(size, Math.atan2(imaginary, real)), network.z0[0]);
  return [re, im];
}

/** One number, or resistance and reactance; null where the trace has none. */
function numbersAt(network: Network, x: number, options: CurveOptions): number[] | null {
  const values = whyNotDrawn(options.kind, network) ? [] : readNumbers(network, x, options);
  return values.length === 0 || values.some(Number.isNaN) ? null : values;
}

/** With `asLoss` the sign is turned, as S11 becomes return loss. */
export function readingAt(network: Network, x: number, options: CurveOptions & { asLoss?: boolean }): Reading {
  const { kind, reference, asLoss } = options;
  const { unit, decimals } = CHART_KINDS[kind];
  const inWords = ([first, second]: number[], format: typeof fixed): string => {
    if (!Number.isFinite(first)) return '∞';
    const imaginary = second === undefined ? '' : ` ${second < 0 ? '−' : '+'} j${fixed(Math.abs(second), decimals)}`;
    return `${format(asLoss ? -first : first, decimals)}${imaginary}${unit === '' || unit === '°' ? '' : ' '}${unit}`;
  };
  const ours = numbersAt(network, x, options);
  const theirs = reference && reference !== network && !isDifference(kind) ? numbersAt(reference, x, options) : null;
  const gaps = ours && theirs && ours.map((value, index) => value - theirs[index]);
  return {
    value: ours ? inWords(ours, isDifference(kind) ? signed : fixed) : '–',
    difference: gaps?.every(Number.isFinite) ? inWords(wraps(kind) ? gaps.map(wrapDegrees) : gaps, signed) : null,
  };
}

const MATCH_KINDS = ['s11', 'vswr', 'impedance'] as const;

/** What a marker reads on these charts: a match three ways at once, and whatever else they draw. */
export function markerKinds(shown: readonly ChartKind[]): ChartKind[] {
  const read = (kind: ChartKind): readonly ChartKind[] =>
    kind === 'smith' || MATCH_KINDS.some((match) => match === kind) ? MATCH_KINDS : [kind];
  return [...new Set(shown.flatMap(read))];
}

export function positionText(x: number, { kind, velocityFactor = 1 }: CurveOptions): string {
  if (CHART_KINDS[kind].against === 'frequency') return `${fixed(x / 1e6, x < 1e7 ? 4 : 2)} MHz`;
  return `${fixed(x, 3)} m, ${fixed((1e9 * x) / metresPerRoundTripSecond(velocityFactor), 2)} ns there and back`;
}
