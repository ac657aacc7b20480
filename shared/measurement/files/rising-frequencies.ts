import type { ComplexArray } from '#base/math/complex-array.ts';
import { counted } from '#base/message-words.ts';
import type { Network } from '#rf/network.ts';
import type { Reading } from './reading.ts';

/** Sorts the points of joined or reversed sweeps, and keeps the first of equal frequencies. */
export function withRisingFrequencies(network: Network, { warnings }: Reading): Network {
  const { hz } = network;
  let [rising, stepsBack] = [true, false];
  for (let index = 1; index < hz.length; index++) {
    if (hz[index] <= hz[index - 1]) rising = false;
    if (hz[index] < hz[index - 1]) stepsBack = true;
  }
  if (rising) return network;

  const order = Uint32Array.from(hz.keys())
    .sort((a, b) => hz[a] - hz[b] || a - b)
    .filter((point, index, sorted) => index === 0 || hz[point] !== hz[sorted[index - 1]]);
  if (stepsBack) warnings.add('The frequencies were out of order and have been sorted.');
  if (order.length < hz.length) {
    warnings.add(
      `Left out ${counted(hz.length - order.length, 'point')} with a repeated frequency, keeping the first of each.`,
    );
  }
  return pickPoints(network, order);
}

/** The network at some of its points, in the order given. */
export function pickPoints(network: Network, order: ArrayLike<number>): Network {
  const pick = (values: Float64Array): Float64Array => Float64Array.from(order, (point) => values[point]);
  const pickComplex = ({ re, im }: ComplexArray): ComplexArray => ({ re: pick(re), im: pick(im) });
  return {
    ...network,
    hz: pick(network.hz),
    s: network.s.map((values) => values && pickComplex(values)),
    ...(network.portImpedance && { portImpedance: network.portImpedance.map(pickComplex) }),
  };
}
