import { max, sum } from 'd3-array';
import { noiseFromThirdDifferences, thinned } from '../compare/magnitude-curve.ts';
import { at, magnitudes, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { abs, arg, conj, mul, polar } from '#base/math/complex.ts';
import { s11, type Network } from '#rf/network.ts';

/** A sweep made ready for fitting. */
export interface Observation {
  readonly hz: Float64Array;
  readonly middleHz: number;
  /** Without phase, `re` holds the magnitude. */
  readonly values: ComplexArray;
  readonly hasPhase: boolean;
  /** The round-trip delay, in seconds, already taken out of `values` about `middleHz`. */
  readonly removedDelay: number;
  /** From 0 where the board reflects everything to 1 where it takes everything in. */
  readonly activity: Float64Array;
  /** The standard deviation of each value's white noise. */
  readonly noise: number;
}

const MOST_POINTS = 240;

export function observeMagnitude(measured: Network): Observation {
  const hz = thinned(measured.hz, MOST_POINTS);
  const raw = magnitudes(s11(measured));
  const re = thinned(raw, MOST_POINTS);
  const top = max(re) ?? 1;
  return {
    hz,
    middleHz: (hz[0] + hz[hz.length - 1]) / 2,
    values: { re, im: new Float64Array(re.length) },
    hasPhase: false,
    removedDelay: 0,
    activity: re.map((value) => 1 - (value / top) ** 2),
    noise: noiseFromThirdDifferences(raw) * Math.sqrt(re.length / raw.length),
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

/** With the cable's turning taken out first, since averaging neighbours that turn would shrink them. */
export function observePhase(measured: Network, model: ComplexArray): Observation {
  const magnitudeOnly = observeMagnitude(measured);
  const removedDelay = delayBehind(measured, model);
  const unwound = mapComplex(s11(measured), (value, index) =>
    mul(value, polar(1, 2 * Math.PI * (measured.hz[index] - magnitudeOnly.middleHz) * removedDelay)),
  );
  const beat = mapComplex(unwound, (value, index) => mul(value, conj(at(model, index))));
  const back = polar(1, -Math.atan2(sum(beat.im), sum(beat.re)));
  const { re, im } = mapComplex(unwound, (value) => mul(value, back));
  const values = { re: thinned(re, MOST_POINTS), im: thinned(im, MOST_POINTS) };
  return { ...magnitudeOnly, values, hasPhase: true, removedDelay };
}
