import type { ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import { formatBand } from './frequency.ts';
import { spanOf, type Network } from './network.ts';

/** Linear interpolation between rising grids. The end values hold beyond the ends. */
export function interpolate(fromHz: Float64Array, values: Float64Array, toHz: Float64Array): Float64Array {
  if (fromHz.length === 1) return toHz.map(() => values[0]);
  let left = 0;
  return toHz.map((hz) => {
    while (left < fromHz.length - 2 && fromHz[left + 1] < hz) left++;
    const share = Math.min(1, Math.max(0, (hz - fromHz[left]) / (fromHz[left + 1] - fromHz[left])));
    return values[left] * (1 - share) + values[left + 1] * share;
  });
}

export const interpolateComplex = (fromHz: Float64Array, values: ComplexArray, toHz: Float64Array): ComplexArray => ({
  re: interpolate(fromHz, values.re, toHz),
  im: interpolate(fromHz, values.im, toHz),
});

/** The same network on another grid. It refuses to extrapolate. */
export function resample(network: Network, hz: Float64Array): Network {
  const span = spanOf(network);
  const wanted = { startHz: hz[0], stopHz: hz[hz.length - 1] };
  const slackHz = span.stopHz * 1e-9;
  if (wanted.startHz < span.startHz - slackHz || wanted.stopHz > span.stopHz + slackHz) {
    throw new UserError(
      'network.span',
      `"${network.origin.label}" covers ${formatBand(span)}, not ${formatBand(wanted)}. Choose a span inside it.`,
    );
  }
  const move = (values: ComplexArray): ComplexArray => interpolateComplex(network.hz, values, hz);
  return {
    ...network,
    hz,
    s: network.s.map((values) => values && move(values)),
    ...(network.portImpedance && { portImpedance: network.portImpedance.map(move) }),
  };
}
