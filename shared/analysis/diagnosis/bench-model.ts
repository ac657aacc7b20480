// The board as the analyser sees it: behind a connector and a cable.
import { max, mean, sum } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import type { Observation } from './observation.ts';
import { CAUSES } from './process.ts';
import { responseAt } from './sliding-response.ts';
import type { Surrogate } from './process-surrogate.ts';

/** The unknowns that follow the causes' steps, each with its prior standard deviation. */
const NUISANCES = {
  /** There and back, in nepers, and its change per unit of relative frequency. */
  loss: 0.3,
  lossSlope: 0.2,
  /** The connector's reflection at the board's edge. A small series L or shunt C gives an imaginary one. */
  connectorRe: 0.015,
  connectorIm: 0.03,
  /** Radians, and radians per unit of relative frequency. */
  phase: 10,
  phaseSlope: 100,
} as const;

export type Nuisances = Record<keyof typeof NUISANCES, number>;

export const NUISANCE_SIGMAS: readonly number[] = Object.values(NUISANCES);

export const nuisancesOf = (x: readonly number[]): Nuisances =>
  Object.fromEntries(Object.keys(NUISANCES).map((name, index) => [name, x[CAUSES.length + index]])) as Nuisances;

/** `x` holds the causes' steps, then the nuisances. */
export function seenAt(surrogate: Surrogate, x: readonly number[], hz: Float64Array, middleHz: number): ComplexArray {
  const { loss, lossSlope, connectorRe, connectorIm, phase, phaseSlope } = nuisancesOf(x);
  const { re, im } = responseAt(surrogate.s11, x.slice(0, CAUSES.length), hz);
  for (let index = 0; index < hz.length; index++) {
    // A lossless mismatch c turns S into (S + c) / (1 + c* S).
    const topRe = re[index] + connectorRe;
    const topIm = im[index] + connectorIm;
    const bottomRe = 1 + connectorRe * re[index] + connectorIm * im[index];
    const bottomIm = connectorRe * im[index] - connectorIm * re[index];
    const offset = hz[index] / middleHz - 1;
    const gain = Math.exp(-loss - lossSlope * offset) / (bottomRe * bottomRe + bottomIm * bottomIm);
    const quotientRe = gain * (topRe * bottomRe + topIm * bottomIm);
    const quotientIm = gain * (topIm * bottomRe - topRe * bottomIm);
    const cos = Math.cos(phase + phaseSlope * offset);
    const sin = Math.sin(phase + phaseSlope * offset);
    re[index] = quotientRe * cos - quotientIm * sin;
    im[index] = quotientRe * sin + quotientIm * cos;
  }
  return { re, im };
}

/** Model less sweep: one value for each point, or with phase all real parts and then all imaginary parts. */
export function errorsAt(surrogate: Surrogate, observation: Observation, x: readonly number[]): Float64Array {
  const { hz, values, hasPhase, middleHz } = observation;
  const { re, im } = seenAt(surrogate, x, hz, middleHz);
  const errors = new Float64Array((hasPhase ? 2 : 1) * hz.length);
  for (let index = 0; index < hz.length; index++) {
    errors[index] = (hasPhase ? re[index] : Math.sqrt(re[index] ** 2 + im[index] ** 2)) - values.re[index];
    if (hasPhase) errors[hz.length + index] = im[index] - values.im[index];
  }
  return errors;
}

/** The rms error where the board responds, without the noise, and as it would be without the cable's loss. */
export function misfitAt(surrogate: Surrogate, observation: Observation, x: readonly number[]): number {
  const { activity, noise } = observation;
  const errors = errorsAt(surrogate, observation, x);
  const weightAt = (index: number): number => 0.1 + activity[index % activity.length];
  const meanSquare =
    sum(errors, (error, index) => weightAt(index) * error ** 2) / sum(errors, (_, index) => weightAt(index));
  return Math.sqrt(Math.max(0, meanSquare - noise ** 2)) * Math.exp(Math.max(0, nuisancesOf(x).loss));
}

/** The rms error of magnitude where neither the sweep nor the model responds, without the noise. */
export function skirtRippleAt(surrogate: Surrogate, observation: Observation, x: readonly number[]): number {
  const { hz, middleHz, values, noise } = observation;
  const [model, sweep] = [seenAt(surrogate, x, hz, middleHz), values].map(magnitudes);
  const top = max(model) ?? 1;
  const errors = [...model.keys()]
    .filter((index) => model[index] > 0.93 * top && sweep[index] > 0.7 * top)
    .map((index) => (model[index] - sweep[index]) / top);
  return errors.length < hz.length / 5
    ? 0
    : Math.sqrt(Math.max(0, (mean(errors, (error) => error ** 2) ?? 0) - noise ** 2));
}

/** The width over which the response changes, and so over which a model's errors are alike. */
function featureWidthHz({ s11: { hz, base } }: Surrogate): number {
  const stepsOf = base.re
    .subarray(1)
    .map((re, index) => Math.hypot(re - base.re[index], base.im[index + 1] - base.im[index]));
  return (2 * (hz[1] - hz[0])) / (max(stepsOf) ?? 1);
}

/**
 * Errors over their standard deviations, given a model error of `misfit`. That error is smooth, so the points within
 * one feature's width count as one: a denser sweep must not make the answer look more certain.
 */
export function whitened(
  surrogate: Surrogate,
  observation: Observation,
  misfit: number,
): (x: readonly number[]) => Float64Array {
  const { hz, activity, noise } = observation;
  const last = hz.length - 1;
  const alikeHz = Math.min(featureWidthHz(surrogate), (hz[last] - hz[0]) / 8);
  const weights = hz.map((_, index) => {
    const [before, after] = [Math.max(0, index - 1), Math.min(last, index + 1)];
    const pointsAlike = Math.max(1, (alikeHz * (after - before)) / (hz[after] - hz[before]));
    return 1 / Math.sqrt(misfit ** 2 * (0.4 + activity[index]) * pointsAlike + noise ** 2);
  });
  return (x) => {
    const errors = errorsAt(surrogate, observation, x);
    for (let index = 0; index < errors.length; index++) errors[index] *= weights[index % weights.length];
    return errors;
  };
}
