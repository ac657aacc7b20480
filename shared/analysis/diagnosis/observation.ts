import { bisectLeft, bisectRight, max, mean, sum } from 'd3-array';
import { noiseFromThirdDifferences } from '../compare/magnitude-curve.ts';
import { at, magnitudes, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { abs, arg, conj, mul, polar } from '#base/math/complex.ts';
import type { Band } from '#rf/frequency.ts';
import { s11, s21, type Network } from '#rf/network.ts';

/** One measured curve, by magnitude. */
export interface Curve {
  readonly values: Float64Array;
  /** The standard deviation of each value's white noise. */
  readonly noise: Float64Array;
  /** From 0 where the board does nothing to 1 where it takes in, or passes on, all that it ever does. */
  readonly activity: Float64Array;
  /** How far the response stands out from the rest of the curve. */
  readonly depth: number;
}

/** A sweep made ready for fitting. */
export interface Observation {
  readonly hz: Float64Array;
  /** The points of the main response and its skirts, from the first to before the second. Only there does phase count. */
  readonly window: readonly [number, number];
  readonly middleHz: number;
  readonly reflection: Curve;
  /** On the scale of `compressed`. */
  readonly transmission: Curve | null;
  /** S11 in the window, less a round-trip delay in seconds about `middleHz`. */
  readonly phase: { readonly values: ComplexArray; readonly removedDelay: number } | null;
}

const MOST_WINDOW_POINTS = 240;
/** Outside the window, points within this share of frequency are averaged. */
const OUTER_STEP = 0.004;
/** −46 dB: lower than this, S21 is the analyser's leakage as much as the board. */
const FLOOR = 0.005;

/** |S21| on a scale between linear and dB, on which both a passband's loss and a stopband's depth show. */
export function compressed(magnitude: number): number {
  const floored = Math.sqrt(magnitude * magnitude + FLOOR * FLOOR);
  return (floored + Math.sqrt(floored)) / 2;
}

type Run = readonly [number, number];

function runsOf(hz: Float64Array, [from, to]: Run): Run[] {
  const inWindow = Math.ceil((to - from) / MOST_WINDOW_POINTS);
  const runs: Run[] = [];
  for (let start = 0; start < hz.length; start = runs[runs.length - 1][1]) {
    const outerEnd = Math.max(start + 1, bisectRight(hz, hz[start] * (1 + OUTER_STEP)));
    const end = start < from ? Math.min(from, outerEnd) : start < to ? Math.min(to, start + inWindow) : outerEnd;
    runs.push([start, end]);
  }
  return runs;
}

const averaged = (values: Float64Array, runs: readonly Run[]): Float64Array =>
  Float64Array.from(runs, (run) => mean(values.subarray(...run)) ?? 0);

function binsOf({ hz }: Network, band: Band): { runs: Run[]; window: Run } {
  const [from, to] = [bisectLeft(hz, band.startHz), bisectRight(hz, band.stopHz)];
  const runs = runsOf(hz, [from, to]);
  const before = (index: number): number => runs.filter(([start]) => start < index).length;
  return { runs, window: [before(from), before(to)] };
}

export function observeMagnitude(measured: Network, band: Band, withTransmission: boolean): Observation {
  const { runs, window } = binsOf(measured, band);
  const hz = averaged(measured.hz, runs);
  const noiseOf = (raw: Float64Array): Float64Array => {
    const sigma = noiseFromThirdDifferences(raw);
    return Float64Array.from(runs, ([start, end]) => sigma / Math.sqrt(end - start));
  };

  const raw = magnitudes(s11(measured));
  const values = averaged(raw, runs);
  // A passband may fill the whole window, and then the stopband says what full reflection is.
  const top = Math.max(max(values.subarray(...window)) ?? 0, 0.8 * Math.min(1, max(values) ?? 1));
  const activity = values.map((value) => Math.max(0, 1 - (value / top) ** 2));
  const depth = 1 - Math.sqrt(1 - (max(activity.subarray(...window)) ?? 0));

  function transmissionOf(through: ComplexArray): Curve {
    const raw = magnitudes(through).map(compressed);
    const values = averaged(raw, runs);
    const peak = max(values) ?? 1;
    const depth = max(values, (value) => peak - value) ?? 0;
    return { values, noise: noiseOf(raw), activity: values.map((value) => value / peak), depth };
  }

  const through = withTransmission ? s21(measured) : null;
  return {
    hz,
    window,
    middleHz: (hz[window[0]] + hz[window[1] - 1]) / 2,
    reflection: { values, noise: noiseOf(raw), activity, depth },
    transmission: through && transmissionOf(through),
    phase: null,
  };
}

/** The mean rate at which the sweep's phase falls behind the model's (Kay, IEEE Trans. ASSP 37(12), 1989). */
function delayBehind(measured: Network, model: ComplexArray): number {
  const { hz } = measured;
  const beat = mapComplex(s11(measured), (value, index) => mul(value, conj(at(model, index))));
  const lag = Math.ceil(hz.length / 500);
  const steps = Array.from(hz.subarray(lag), (toHz, index) => ({
    turn: mul(at(beat, index + lag), conj(at(beat, index))),
    acrossHz: toHz - hz[index],
  }));
  const radians = sum(steps, ({ turn }) => abs(turn) * arg(turn));
  return -radians / (2 * Math.PI * sum(steps, ({ turn, acrossHz }) => abs(turn) * acrossHz));
}

/**
 * From the sweep and the model at the window's own points. The cable's turning is taken out first, since averaging
 * neighbours that turn would shrink them.
 */
export function withPhase(observation: Observation, inWindow: Network, model: ComplexArray): Observation {
  const removedDelay = delayBehind(inWindow, model);
  const unwound = mapComplex(s11(inWindow), (value, index) =>
    mul(value, polar(1, 2 * Math.PI * (inWindow.hz[index] - observation.middleHz) * removedDelay)),
  );
  const beat = mapComplex(unwound, (value, index) => mul(value, conj(at(model, index))));
  const back = polar(1, -Math.atan2(sum(beat.im), sum(beat.re)));
  const { re, im } = mapComplex(unwound, (value) => mul(value, back));
  const runs = runsOf(inWindow.hz, [0, re.length]);
  return { ...observation, phase: { values: { re: averaged(re, runs), im: averaged(im, runs) }, removedDelay } };
}
