import { bisectCenter, range } from 'd3-array';
import { at, magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { arg, conj, mul } from '#base/math/complex.ts';
import type { Band } from '#rf/frequency.ts';
import { interpolate } from '#rf/resample.ts';
import { couplingOfSplit, crowdedWarning, LEAST_POINTS_ACROSS, SPARSE_WARNING, type Extraction } from './extraction.ts';
import { findPeaks, peakTop, widthAbove, type Peak } from './peaks.ts';
import { fitResonanceCircle, type ReflectionPoint, type ResonanceCircle } from './resonance-circle.ts';

/** A dip that takes less of the incident power than this is not told from ripple. */
const LEAST_ABSORBED = 0.02;
/** The fit reaches this many resonance widths to each side. */
const FIT_WIDTHS = 1.5;
const MOST_FIT_POINTS = 150;
const POOR_MISFIT = 0.03;

function unwrappedPhase(values: ComplexArray): Float64Array {
  let phase = 0;
  return values.re.map((_, index) => (phase += arg(mul(at(values, index), conj(at(values, Math.max(0, index - 1)))))));
}

/** The band within which the phase stays within 90 degrees of its value at `centreHz`. */
function phaseWidth(hz: Float64Array, phase: Float64Array, centreHz: number): Band | null {
  const [centre] = interpolate(hz, phase, Float64Array.of(centreHz));
  const nearness = phase.map((value) => -Math.abs(value - centre));
  return widthAbove(hz, nearness, bisectCenter(hz, centreHz), -Math.PI / 2);
}

/** The narrowest band over which the phase falls by half a turn: how a resonator with little loss shows. */
function steepestHalfTurn(hz: Float64Array, phase: Float64Array): Band | null {
  let steepest: Band | null = null;
  for (let first = 0, last = 0; first < hz.length; first++) {
    while (last < hz.length && phase[first] - phase[last] < Math.PI) last++;
    if (last < hz.length && (!steepest || hz[last] - hz[first] < steepest.stopHz - steepest.startHz))
      steepest = { startHz: hz[first], stopHz: hz[last] };
  }
  return steepest;
}

function pointsAround(hz: Float64Array, values: ComplexArray, centreHz: number, widthHz: number): ReflectionPoint[] {
  const centre = bisectCenter(hz, centreHz);
  const first = Math.max(0, Math.min(centre - 3, bisectCenter(hz, centreHz - FIT_WIDTHS * widthHz)));
  const last = Math.min(hz.length - 1, Math.max(centre + 3, bisectCenter(hz, centreHz + FIT_WIDTHS * widthHz)));
  return range(first, last + 1, Math.ceil((last - first) / MOST_FIT_POINTS))
    .filter((index) => hz[index] > 0)
    .map((index) => ({ hz: hz[index], value: at(values, index) }));
}

function fromCircle(hz: Float64Array, values: ComplexArray, dipWidth: Band | null): Extraction | null {
  const phase = unwrappedPhase(values);
  const rough = dipWidth ?? steepestHalfTurn(hz, phase) ?? { startHz: hz[0], stopHz: hz[hz.length - 1] };
  const fit = (centreHz: number, widthHz: number): ResonanceCircle | null =>
    fitResonanceCircle(pointsAround(hz, values, centreHz, widthHz), centreHz, widthHz);
  const first = fit((rough.startHz + rough.stopHz) / 2, rough.stopHz - rough.startHz);
  const circle = first && fit(first.f0Hz, first.f0Hz / first.loadedQ);
  // Without a dip, only a loop round the whole chart is a resonance.
  if (!circle || circle.misfit > 0.15 || circle.diameter > 2.5 || (!dipWidth && circle.diameter < 1.5)) return null;

  const { f0Hz, loadedQ, diameter, detunedPhase, misfit } = circle;
  const width = diameter > 1.5 ? phaseWidth(hz, phase, f0Hz) : null;
  const across = hz.filter((point) => Math.abs(point - f0Hz) < f0Hz / loadedQ / 2).length;
  return {
    method: 'reflection-circle',
    f0Hz,
    qe: (2 * loadedQ) / Math.min(2, diameter),
    ...(width && { qeFromPhaseWidth: f0Hz / (width.stopHz - width.startHz) }),
    loadedQ,
    ...(diameter < 1.99 && { unloadedQ: loadedQ / (1 - diameter / 2) }),
    detunedPhase,
    warnings: [
      ...(across < LEAST_POINTS_ACROSS ? [SPARSE_WARNING] : []),
      ...(misfit > POOR_MISFIT
        ? [`S11 strays ${Math.round(100 * misfit)} % from one resonance circle, so these figures are rough.`]
        : []),
    ],
  };
}

function fromDipWidth(width: Band, absorbed: number): Extraction {
  const f0Hz = Math.sqrt(width.startHz * width.stopHz);
  const loadedQ = f0Hz / (width.stopHz - width.startHz);
  const depth = Math.sqrt(Math.max(0, 1 - absorbed));
  const [over, under] = [1 + depth, 1 - depth].map((diameter) => ((2 * loadedQ) / diameter).toPrecision(3));
  return {
    method: 'reflection-width',
    f0Hz,
    loadedQ,
    warnings: [`Without phase, Qe is ${over} if the resonator is over-coupled and ${under} if under-coupled.`],
  };
}

function fromTwoDips(hz: Float64Array, absorbed: Float64Array, dips: readonly Peak[]): Extraction {
  const amplitude = absorbed.map((power) => Math.sqrt(Math.max(1e-12, power)));
  const [lowHz, highHz] = dips.map((dip) => peakTop(hz, amplitude, dip).hz).sort((a, b) => a - b);
  return {
    method: 'two-dips',
    f0Hz: Math.sqrt(lowHz * highHz),
    k: couplingOfSplit(lowHz, highHz),
    peaksHz: [lowHz, highHz],
    warnings: ['Two dips give k only for a pair that is tuned alike and weakly fed.'],
  };
}

/** One resonance gives f0 and Q, and two dips give k. Null if S11 shows no whole resonance. */
export function fromReflection(
  hz: Float64Array,
  values: ComplexArray,
  hasPhase: boolean,
  resonators?: 1 | 2,
): Extraction | null {
  const absorbed = magnitudes(values).map((magnitude) => 1 - magnitude ** 2);
  const dips = findPeaks(absorbed, LEAST_ABSORBED).filter((dip, _, all) => dip.prominence > 0.05 * all[0].prominence);
  const used = resonators ?? (dips.length > 1 ? 2 : 1);
  const fromOne = (): Extraction | null => {
    if (dips.length === 0) return hasPhase ? fromCircle(hz, values, null) : null;
    const [{ index, prominence }] = dips;
    if (hasPhase) return fromCircle(hz, values, widthAbove(hz, absorbed, index, absorbed[index] - prominence / 2));
    const width = widthAbove(hz, absorbed, index, absorbed[index] / 2);
    return width && fromDipWidth(width, absorbed[index]);
  };
  const found = used === 1 ? fromOne() : dips.length > 1 ? fromTwoDips(hz, absorbed, dips.slice(0, 2)) : null;
  return found && { ...found, warnings: [...crowdedWarning(dips.length, used), ...found.warnings] };
}
