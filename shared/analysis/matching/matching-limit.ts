// The best match that any lossless network could give a measured load: the Bode-Fano limit, found from the data by
// Nehari's theorem (Helton, IEEE Trans. Circuits and Systems 28(12), 1981), so that no equivalent circuit is assumed.
import FFT from 'fft.js';
import type { ComplexArray } from '#base/math/complex-array.ts';
import { fromDb } from '#rf/decibel.ts';
import { interpolateComplex } from '#rf/resample.ts';

const SIZE = 4096;
/** The demand fades out over this many steps at each end of the band, since a step in it could not be sampled. */
const EDGE_STEPS = 16;
const ITERATIONS = 25;
/** Above this the limit is of no interest, and noise in the sweep sets it. */
const HIGHEST_LIMIT_DB = 40;
const LARGEST_REFLECTION = 0.9999;

const fft = new FFT(SIZE);

/** Keeps `count` powers of z: from the constant up or, if negative, from 1/z down. Values are real and imaginary in turn. */
function keepPowers(values: Float64Array, count: number, spectrum: Float64Array): void {
  fft.transform(spectrum, values);
  if (count > 0) spectrum.fill(0, 2 * count);
  else spectrum.fill(0, 0, 2 * count);
  fft.inverseTransform(values, spectrum);
}

function multiply(values: Float64Array, by: Float64Array, conjugate: boolean): void {
  for (let n = 0; n < values.length; n += 2) {
    const [re, im] = [values[n], values[n + 1]];
    const byIm = conjugate ? -by[n + 1] : by[n + 1];
    values[n] = re * by[n] - im * byIm;
    values[n + 1] = re * byIm + im * by[n];
  }
}

/** Whether the Hankel operator of `symbol` has a norm above one, by power iteration. */
function exceedsUnitNorm(symbol: Float64Array): boolean {
  const [values, spectrum] = [symbol.map((value, n) => (n % 2 ? -value : value) + 1e-3), symbol.slice()];
  const norm = (): number => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0));
  for (let step = 0; step < ITERATIONS; step++) {
    // A quarter each way, so that no product wraps round from one side to the other.
    keepPowers(values, SIZE / 4, spectrum);
    const before = norm();
    multiply(values, symbol, false);
    keepPowers(values, -SIZE / 4, spectrum);
    const after = norm();
    if (after > before) return true;
    for (let n = 0; n < values.length; n++) values[n] /= after;
    multiply(values, symbol, true);
  }
  return false;
}

/**
 * The return loss in dB that no lossless network can better at every point from the first of `hz` to the last.
 * It errs upwards, by 1 to 3 % on a single resonance, so a band that it rules out is truly out of reach.
 */
export function matchingLimitDb(hz: Float64Array, reflection: ComplexArray): number {
  // The frequency axis is bent into the unit circle, with the band on one half. Rising frequency runs clockwise.
  const [centre, half] = [(hz[0] + hz[hz.length - 1]) / 2, (hz[hz.length - 1] - hz[0]) / 2];
  const steps = Array.from({ length: SIZE / 2 }, (_, n) => SIZE / 4 - 1 - n);
  const circleHz = Float64Array.from(steps, (step) => centre - half * Math.tan((Math.PI * (step + 0.5)) / SIZE));
  const { re, im } = interpolateComplex(hz, reflection, circleHz);
  const easing = steps.map(
    (_, n) => Math.sin((Math.PI / 2) * Math.min(1, (n + 0.5) / EDGE_STEPS, (steps.length - n - 0.5) / EDGE_STEPS)) ** 2,
  );

  /** The network's own reflection must be causal and lie in a disc about the load's conjugate at each frequency. */
  function isReachable(returnLossDb: number): boolean {
    const [centres, logRadii] = [new Float64Array(2 * SIZE), new Float64Array(2 * SIZE)];
    steps.forEach((step, n) => {
      const allowed = fromDb(-returnLossDb * easing[n]) ** 2;
      const place = 2 * ((step + SIZE) % SIZE);
      const shrink = Math.min(1, LARGEST_REFLECTION / Math.hypot(re[n], im[n]));
      const power = shrink ** 2 * (re[n] ** 2 + im[n] ** 2);
      const radius = (Math.sqrt(allowed) * (1 - power)) / (1 - allowed * power);
      const factor = (shrink * (1 - allowed)) / (1 - allowed * power) / radius;
      [centres[place], centres[place + 1], logRadii[place]] = [factor * re[n], -factor * im[n], Math.log(radius)];
    });
    keepPowers(logRadii, SIZE / 2, new Float64Array(2 * SIZE));
    const minimumPhase = logRadii.map((_, n) => (n % 2 ? Math.sin(2 * logRadii[n]) : Math.cos(2 * logRadii[n + 1])));
    multiply(centres, minimumPhase, true);
    return !exceedsUnitNorm(centres);
  }

  if (isReachable(HIGHEST_LIMIT_DB)) return HIGHEST_LIMIT_DB;
  let [reached, missed] = [0, HIGHEST_LIMIT_DB];
  while (missed - reached > 0.1) {
    const middle = (reached + missed) / 2;
    if (isReachable(middle)) reached = middle;
    else missed = middle;
  }
  return missed;
}
