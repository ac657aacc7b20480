import { mapComplex, magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { add, div, ONE, scale, sub, type Complex } from '#base/math/complex.ts';

/** Infinite where the reflection is total or more. */
export const vswr = (reflection: ComplexArray): Float64Array =>
  magnitudes(reflection).map((magnitude) => (magnitude < 1 ? (1 + magnitude) / (1 - magnitude) : Infinity));

export const impedanceOf = (reflection: Complex, z0: number): Complex =>
  scale(div(add(ONE, reflection), sub(ONE, reflection)), z0);

export const impedances = (reflection: ComplexArray, z0: number): ComplexArray =>
  mapComplex(reflection, (value) => impedanceOf(value, z0));

/** Wrapped to ±180. */
export const phaseDegrees = ({ re, im }: ComplexArray): Float64Array =>
  re.map((real, index) => (Math.atan2(im[index], real) * 180) / Math.PI);

/**
 * Minus the slope of phase against angular frequency. As on an analyser it is taken over an aperture, here 0.5 % of
 * the points, since the slope between close neighbours is mostly noise.
 */
export function groupDelaySeconds(hz: Float64Array, { re, im }: ComplexArray): Float64Array {
  const radians = new Float64Array(hz.length);
  for (let i = 1; i < hz.length; i++) {
    radians[i] =
      radians[i - 1] + Math.atan2(im[i] * re[i - 1] - re[i] * im[i - 1], re[i] * re[i - 1] + im[i] * im[i - 1]);
  }
  const reach = Math.max(1, Math.floor(hz.length / 400));
  return hz.map((_, index) => {
    const [low, high] = [Math.max(0, index - reach), Math.min(hz.length - 1, index + reach)];
    return -(radians[high] - radians[low]) / (2 * Math.PI * (hz[high] - hz[low]));
  });
}
