// The two transforms of Keysight application note 1287-12, "Time Domain Analysis Using a Network Analyzer".
import FFT from 'fft.js';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { C0 } from './constants.ts';
import { gridFrequencies } from './frequency.ts';
import { interpolateComplex } from './resample.ts';

export interface TimeResponse {
  /** Round-trip time, starting a little before zero. */
  readonly seconds: Float64Array;
  readonly values: Float64Array;
}

const MOST_POINTS = 16_384;
/** Zero padding, so that a peak falls close to a sample. */
const OVERSAMPLING = 16;

export const metresPerRoundTripSecond = (velocityFactor: number): number => (C0 * velocityFactor) / 2;

/** The sum of spectrum[k] weight[k] exp(j 2 pi k stepHz t), over one period of t. */
function transform(
  { re, im }: ComplexArray,
  weights: Float64Array,
  stepHz: number,
  lead: number,
): ComplexArray & { seconds: Float64Array } {
  const size = 2 ** Math.ceil(Math.log2(OVERSAMPLING * re.length));
  const [spectrum, response] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  weights.forEach((weight, k) => spectrum.set([size * weight * re[k], size * weight * im[k]], 2 * k));
  new FFT(size).inverseTransform(response, spectrum);
  const early = Math.min(size / 4, Math.round((lead * size) / re.length));
  const sampled = (value: (index: number) => number): Float64Array =>
    Float64Array.from({ length: size }, (_, index) => value(index - early));
  return {
    seconds: sampled((index) => index / (size * stepHz)),
    re: sampled((index) => response[2 * ((index + size) % size)]),
    im: sampled((index) => response[2 * ((index + size) % size) + 1]),
  };
}

/** Band-pass mode, for any span: a reflection of size r peaks at r. Hann window. */
export function impulseResponse(hz: Float64Array, reflection: ComplexArray): TimeResponse {
  const points = Math.min(hz.length, MOST_POINTS);
  const even = Float64Array.from({ length: points }, (_, k) => hz[0] + ((hz.at(-1)! - hz[0]) * k) / (points - 1));
  const weights = even.map((_, k) => (1 - Math.cos((2 * Math.PI * (k + 1)) / (points + 1))) / (points + 1));
  const { seconds, re, im } = transform(interpolateComplex(hz, reflection, even), weights, even[1] - even[0], 4);
  return { seconds, values: re.map((real, index) => Math.hypot(real, im[index])) };
}

/** Low-pass mode has to supply the spectrum below the first point, so that gap must be small. */
export const reachesDc = (hz: Float64Array): boolean => (hz[0] > 0 ? hz[0] <= 0.02 * hz.at(-1)! : hz.length > 2);

/** Low-pass mode: the reflection of a unit step. */
export function stepResponse(hz: Float64Array, reflection: ComplexArray): TimeResponse {
  const points = Math.min(hz.length, MOST_POINTS);
  const stepHz = hz.at(-1)! / points;
  const harmonics = Float64Array.of(0, ...gridFrequencies({ startHz: stepHz, stopHz: hz.at(-1)!, points }));
  const spectrum = interpolateComplex(hz, reflection, harmonics);
  // Near DC the real part is even in frequency and the imaginary part is odd.
  const curvature = (reflection.re[1] - reflection.re[0]) / (hz[1] ** 2 - hz[0] ** 2);
  for (let k = 0; harmonics[k] < hz[0]; k++) {
    spectrum.re[k] = reflection.re[0] + curvature * (harmonics[k] ** 2 - hz[0] ** 2);
    spectrum.im[k] = (reflection.im[0] * harmonics[k]) / hz[0];
  }
  const weights = harmonics.map((_, k) => (k === 0 ? 1 : 1 + Math.cos((Math.PI * k) / (points + 1))));
  const { seconds, re } = transform(spectrum, weights, stepHz, 8);
  let total = 0;
  return { seconds, values: re.map((value) => (total += value / re.length)) };
}
