// The two transforms of Keysight application note 1287-12, "Time Domain Analysis Using a Network Analyzer".
import { max, maxIndex } from 'd3-array';
import FFT from 'fft.js';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { burg, continuedBackwards, leastSquares, type Predictor } from '#base/math/linear-prediction.ts';
import { C0 } from './constants.ts';
import { echoesOf, ringingAfter } from './echoes.ts';
import { interpolate, interpolateComplex } from './resample.ts';

export interface TimeResponse {
  /** Round-trip time, starting a little before zero. */
  readonly seconds: Float64Array;
  readonly values: Float64Array;
}

const MOST_POINTS = 16_384;
/** Zero padding, so that a peak falls close to a sample. */
const OVERSAMPLING = 16;

export const metresPerRoundTripSecond = (velocityFactor: number): number => (C0 * velocityFactor) / 2;

/** The sum of spectrum[k] weight[k] exp(j 2 pi (firstHz + k stepHz) t), over one period of t. */
function transform(
  { re, im }: ComplexArray,
  weights: Float64Array,
  stepHz: number,
  lead: number,
  firstHz = 0,
): ComplexArray & { seconds: Float64Array } {
  const size = 2 ** Math.ceil(Math.log2(OVERSAMPLING * re.length));
  const [spectrum, response] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  weights.forEach((weight, k) => spectrum.set([size * weight * re[k], size * weight * im[k]], 2 * k));
  new FFT(size).inverseTransform(response, spectrum);
  const early = Math.min(size / 4, Math.round((lead * size) / re.length));
  const sampled = (value: (index: number) => number): Float64Array =>
    Float64Array.from({ length: size }, (_, index) => value(index - early));
  const part = (index: number, which: number): number => response[2 * ((index + size) % size) + which];
  const turn = (index: number): number => (2 * Math.PI * firstHz * index) / (size * stepHz);
  return {
    seconds: sampled((index) => index / (size * stepHz)),
    re: sampled((index) => part(index, 0) * Math.cos(turn(index)) - part(index, 1) * Math.sin(turn(index))),
    im: sampled((index) => part(index, 0) * Math.sin(turn(index)) + part(index, 1) * Math.cos(turn(index))),
  };
}

function evenGrid(hz: Float64Array): Float64Array {
  const points = Math.min(hz.length, MOST_POINTS);
  return Float64Array.from({ length: points }, (_, k) => hz[0] + ((hz.at(-1)! - hz[0]) * k) / (points - 1));
}

/** An echo that takes longer than this is folded back, and looks like a nearer one. */
export const foldsAtSeconds = (hz: Float64Array): number =>
  (Math.min(hz.length, MOST_POINTS) - 1) / (hz.at(-1)! - hz[0]);

/** Band-pass mode, for any span: a reflection of size r peaks at r. Hann window. */
export function impulseResponse(hz: Float64Array, reflection: ComplexArray): TimeResponse {
  const even = evenGrid(hz);
  const weights = even.map((_, k) => (1 - Math.cos((2 * Math.PI * (k + 1)) / (even.length + 1))) / (even.length + 1));
  const { seconds, re, im } = transform(interpolateComplex(hz, reflection, even), weights, even[1] - even[0], 4);
  return { seconds, values: re.map((real, index) => Math.hypot(real, im[index])) };
}

/** Low-pass mode has to supply the spectrum below the first point, so that gap must be small. */
export const reachesDc = (hz: Float64Array): boolean => hz.length > 2 && hz[0] <= 0.2 * hz.at(-1)!;

export interface StepResponse extends TimeResponse {
  /** Why the values cannot be trusted: what was supplied below the first point or between uneven ones, what folds back, or an echo before the port. */
  readonly doubt: 'low-end' | 'uneven' | 'folded' | 'early' | null;
}

/**
 * The points are seldom multiples of their step, so they cannot be mirrored about 0 Hz. They are carried this many
 * steps past it instead, and faded out so that each frequency and its negative weigh one together.
 */
const FADE_STEPS = 4;
/** The share of a period that the fade leaves clear of aliases. */
const CLEAR_SHARE = 0.7;
/** As a reflection: 2 ohm in 50. */
const MOST_DOUBT = 0.02;
/** What each sign of trouble adds to the error, found on 2,000 random cables. */
const WEIGHTS = { unreal: 0.7, unrealFromHigh: 1.3, apart: 0.3, ringing: 1.3 };
const ORDER = 20;
const LEAD_POINTS = 8;

function stepFrom(
  even: Float64Array,
  reflection: ComplexArray,
  predictor: Predictor,
): TimeResponse & { unreal: number } {
  const stepHz = even[1] - even[0];
  const added = Math.floor(even[0] / stepHz) + FADE_STEPS;
  const firstHz = even[0] - added * stepHz;
  const spectrum = continuedBackwards(reflection, added, ORDER, predictor);
  const hz = spectrum.re.map((_, k) => firstHz + k * stepHz);
  const inFade = hz.map((at) => Math.min(1, at / (FADE_STEPS * stepHz)));
  const hann = (share: number): number => (1 + Math.cos(Math.PI * share)) / 2;
  const weights = inFade.map(
    (u, k) => (1 + u + Math.sin(Math.PI * u) / Math.PI) * hann(hz[k] / (even.at(-1)! + stepHz)),
  );
  const { seconds, re } = transform(spectrum, weights, stepHz, LEAD_POINTS, firstHz);
  const clear = seconds.findIndex((time) => time > CLEAR_SHARE / stepHz);
  let total = 0;
  const values = re.subarray(0, clear).map((value) => (total += value / re.length) - value / (2 * re.length));

  // A real network's spectrum is its own mirror image about 0 Hz, so the part around there has a real response.
  const around = { re: spectrum.re.subarray(0, 2 * FADE_STEPS), im: spectrum.im.subarray(0, 2 * FADE_STEPS) };
  const bell = inFade.subarray(0, 2 * FADE_STEPS).map((u) => hann(u) / FADE_STEPS);
  const low = transform(around, bell, stepHz, 0, firstHz);
  const unreal = Math.max(...low.im.filter((_, index) => low.seconds[index] <= CLEAR_SHARE / stepHz).map(Math.abs));
  return { seconds: seconds.subarray(0, clear), values, unreal };
}

/** A lossy cable's echoes are largest at the low end, and that is what sets the height of their steps. */
const LOW_END_POINTS = 64;

/** A folded echo looks real when the start is near a multiple of half the step, but the echoes in view foretell it. */
function ringingPastRange(even: Float64Array, { re, im }: ComplexArray): number {
  const rangeSeconds = foldsAtSeconds(even);
  const lastSeconds = rangeSeconds * Math.max(CLEAR_SHARE, 1 - (LEAD_POINTS + 2) / even.length);
  const late = [even.length, LOW_END_POINTS].map((points) => {
    const { seconds, values } = impulseResponse(even.subarray(0, points), {
      re: re.subarray(0, points),
      im: im.subarray(0, points),
    });
    const echoes = echoesOf(seconds, values);
    // Ringing that is gone by a quarter of the range does not outlast it.
    return echoes.some((echo) => echo.seconds > rangeSeconds / 4) ? ringingAfter(echoes, lastSeconds) : 0;
  });
  return Math.max(...late);
}

/** Nothing returns before it was sent. An echo that seems to has folded back from the end of the range. */
function comesEarly(even: Float64Array, reflection: ComplexArray, step: TimeResponse): boolean {
  const riseSeconds = 1 / even.at(-1)!;
  const { seconds, values } = impulseResponse(even, reflection);
  const strongest = maxIndex(values);
  return (
    (values[strongest] > 0.15 && seconds[strongest] < -0.1 * riseSeconds) ||
    step.values.some((value, index) => step.seconds[index] < -riseSeconds && Math.abs(value) > 2 * MOST_DOUBT)
  );
}

/**
 * A step response that is not withheld is right for a cable shorter than this. At half the range a cable's second
 * echo can fold onto its first and cancel it, and beyond the range it can have the very sweep of a shorter one.
 */
export const stepIsSureToSeconds = (hz: Float64Array): number => 0.45 * foldsAtSeconds(hz);

/**
 * Low-pass mode: the reflection of a unit step. What lies below the first point is continued by linear prediction,
 * which is exact for a few echoes at any distance. Two predictions must agree, and be those of a real network.
 */
export function stepResponse(hz: Float64Array, reflection: ComplexArray): StepResponse {
  const even = evenGrid(hz);
  const onGrid = interpolateComplex(hz, reflection, even);
  const [{ seconds, values, unreal }, other] = [leastSquares, burg].map((by) => stepFrom(even, onGrid, by));
  // A chord between points that are far apart in phase cuts inside the curve.
  const sizes = interpolate(hz, magnitudes(reflection), even);
  const lost = magnitudes(onGrid).reduce((total, size, k) => total + (sizes[k] - size) / sizes.length, 0);
  if (!(lost < MOST_DOUBT)) return { seconds, values, doubt: 'uneven' };

  const apart = max(values, (value, index) => Math.abs(value - other.values[index])) ?? NaN;
  const startsHigh = even[0] > FADE_STEPS * (even[1] - even[0]);
  const lowEnd = (startsHigh ? WEIGHTS.unrealFromHigh : WEIGHTS.unreal) * unreal + WEIGHTS.apart * apart;
  const folded = WEIGHTS.ringing * ringingPastRange(even, onGrid);
  if (!(apart < MOST_DOUBT && lowEnd + folded < MOST_DOUBT))
    return { seconds, values, doubt: folded > Math.min(lowEnd, MOST_DOUBT) ? 'folded' : 'low-end' };
  return { seconds, values, doubt: comesEarly(even, onGrid, { seconds, values }) ? 'early' : null };
}
