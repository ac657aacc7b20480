import { bisectLeft, bisectRight, max, mean, range, sum } from 'd3-array';
import { magnitudes } from '#base/math/complex-array.ts';
import { nuisancesOf, seenAt } from './bench-model.ts';
import type { Residuals } from './most-probable.ts';
import { compressed, type Curve, type Observation } from './observation.ts';
import type { Surrogate } from './process-surrogate.ts';

/** No model is trusted further than this: a fit to a simple curve hides the model's error in its own values. */
const LEAST_MISFIT = 0.015;
/** A solver places one resonance against another to about this share of frequency. */
const FREQUENCY_ERROR = 0.002;

/** The model on the scale of the observation's curves. */
export function modelCurves(
  surrogate: Surrogate,
  observation: Observation,
  x: readonly number[],
  hz?: Float64Array,
): Float64Array[] {
  const { s11, s21 } = seenAt(surrogate, x, observation, hz);
  return [magnitudes(s11), ...(s21 && observation.transmission ? [s21.map(compressed)] : [])];
}

export const curvesOf = ({ reflection, transmission }: Observation): Curve[] =>
  transmission ? [reflection, transmission] : [reflection];

/** Model less sweep: S11 at each point, then any S21. With phase, S11 in the window is its real part, and its imaginary parts come last. */
export function errorsAt(surrogate: Surrogate, observation: Observation, x: readonly number[]): Float64Array {
  const { hz, window, reflection, transmission, phase } = observation;
  const { s11, s21 } = seenAt(surrogate, x, observation);
  const imaginaryAt = (transmission ? 2 : 1) * hz.length;
  const errors = new Float64Array(imaginaryAt + (phase?.values.im.length ?? 0));
  for (let index = 0; index < hz.length; index++) {
    if (phase && index >= window[0] && index < window[1]) {
      errors[index] = s11.re[index] - phase.values.re[index - window[0]];
      errors[imaginaryAt + index - window[0]] = s11.im[index] - phase.values.im[index - window[0]];
    } else errors[index] = Math.sqrt(s11.re[index] ** 2 + s11.im[index] ** 2) - reflection.values[index];
    if (s21 && transmission) errors[hz.length + index] = compressed(s21[index]) - transmission.values[index];
  }
  return errors;
}

/** For each of `curvesOf`, the rms error over `points` where the board responds, without the noise and the cable's loss. */
export function misfitsAt(
  surrogate: Surrogate,
  observation: Observation,
  x: readonly number[],
  points: readonly number[],
): number[] {
  const { hz, window, phase } = observation;
  const [errors, curves] = [errorsAt(surrogate, observation, x), curvesOf(observation)];
  return curves.map(({ activity, noise }, curve) => {
    const squareAt = (index: number): number =>
      curve === 0 && phase && index >= window[0] && index < window[1]
        ? (errors[index] ** 2 + errors[curves.length * hz.length + index - window[0]] ** 2) / 2
        : errors[curve * hz.length + index] ** 2;
    const meanSquare =
      sum(points, (index) => (0.1 + activity[index]) * (squareAt(index) - noise[index] ** 2)) /
      sum(points, (index) => 0.1 + activity[index]);
    return Math.sqrt(Math.max(0, meanSquare)) * Math.exp(Math.max(0, nuisancesOf(surrogate, x).loss));
  });
}

/** The rms error of magnitude in the window where neither the sweep nor the model responds, without the noise. */
export function skirtRippleAt(surrogate: Surrogate, observation: Observation, x: readonly number[]): number {
  const { window, reflection } = observation;
  const { values, noise } = reflection;
  const [model] = modelCurves(surrogate, observation, x);
  const top = Math.max(max(model.subarray(...window)) ?? 1, 0.8 * (max(model) ?? 1));
  const quiet = range(...window).filter((index) => model[index] > 0.93 * top && values[index] > 0.7 * top);
  const meanSquare = mean(quiet, (index) => ((model[index] - values[index]) / top) ** 2 - noise[index] ** 2) ?? 0;
  return quiet.length < (window[1] - window[0]) / 5 ? 0 : Math.sqrt(Math.max(0, meanSquare));
}

/** The width over which S11 changes in the window, and so over which a model's errors are alike. */
function featureWidthHz({ response: { hz, channels } }: Surrogate, startHz: number, stopHz: number): number {
  const { re, im } = channels[0].base;
  const steps = range(Math.max(1, bisectLeft(hz, startHz)), bisectRight(hz, stopHz));
  const fastest = max(steps, (index) => Math.hypot(re[index] - re[index - 1], im[index] - im[index - 1])) ?? 0;
  return Math.min((2 * (hz[1] - hz[0])) / fastest, (stopHz - startHz) / 8);
}

/** The mean of `values` within 2 % of each frequency. */
const smoothed = (hz: Float64Array, values: Float64Array): Float64Array =>
  hz.map((atHz) => mean(values.subarray(bisectLeft(hz, 0.98 * atHz), bisectRight(hz, 1.02 * atHz))) ?? 0);

/**
 * Errors over their standard deviations, which are judged from the fit `near`, or all taken as `misfit`. A model's
 * error is smooth, so the points within one feature's width count as one: a denser sweep must not make the answer look
 * more certain. Outside the window, a stretch that the model misses counts for less, so that it does not bend the rest.
 */
export function whitened(
  surrogate: Surrogate,
  observation: Observation,
  near: readonly number[],
  misfit?: number,
): Residuals {
  const { hz, window, phase } = observation;
  const last = hz.length - 1;
  const across = (values: Float64Array, index: number): number => {
    const [before, after] = [Math.max(0, index - 1), Math.min(last, index + 1)];
    return Math.abs(values[after] - values[before]) / (after - before);
  };
  const trusted = (points: number[]): number[] =>
    misfitsAt(surrogate, observation, near, points).map((found) => misfit ?? Math.max(LEAST_MISFIT, found));
  const [[inWindow], overall] = [trusted(range(...window)), trusted(range(hz.length))];
  const alikeHz = featureWidthHz(surrogate, hz[window[0]], hz[window[1] - 1]);
  const models = modelCurves(surrogate, observation, near);

  const [ofReflection, ...rest] = curvesOf(observation).map(({ values, activity, noise }, curve) => {
    const model = models[curve];
    const height = Math.max(0.2, max(model, (value) => Math.abs(value - model[0])) ?? 0);
    const missed = smoothed(
      hz,
      model.map((value, index) => (value - values[index]) ** 2),
    );
    return hz.map((atHz, index) => {
      const [stepHz, change] = [across(hz, index), across(model, index)];
      const isMain = curve === 0 && index >= window[0] && index < window[1];
      const usual = (0.4 + activity[index]) * (isMain ? inWindow : overall[curve]) ** 2;
      if (isMain) return 1 / Math.sqrt(usual * Math.max(1, alikeHz / stepHz) + noise[index] ** 2);
      const variance = Math.max(usual, misfit ? 0 : missed[index]) + ((FREQUENCY_ERROR * atHz * change) / stepHz) ** 2;
      const pointsAlike = Math.max(1, 1 / ((2 * change) / height + stepHz / (0.15 * atHz)));
      return 1 / Math.sqrt(variance * pointsAlike + noise[index] ** 2);
    });
  });
  const weights = Float64Array.from(
    [ofReflection, ...rest, phase ? ofReflection.subarray(...window) : []].flatMap((part) => [...part]),
  );
  return (x) => {
    const errors = errorsAt(surrogate, observation, x);
    for (let index = 0; index < errors.length; index++) errors[index] *= weights[index];
    return errors;
  };
}
