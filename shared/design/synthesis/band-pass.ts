// The low-pass to band-pass transformation: Hong and Lancaster, "Microstrip Filters for RF/Microwave Applications",
// 2001, chapters 3 and 8. Every `g` here runs from g1 to g(n+1), with g0 = 1.
import { SYSTEM_OHMS } from '#rf/constants.ts';

export interface Couplings {
  /** The external Q of the first resonator. */
  readonly qe: number;
  /** Between neighbours, from the input. */
  readonly k: readonly number[];
  /** The external Q of the last resonator. */
  readonly qeOut: number;
}

export interface LumpedResonator {
  /** A series LC in the line, or a parallel LC to ground. */
  readonly kind: 'series' | 'shunt';
  readonly henries: number;
  readonly farads: number;
}

/** The prototype's frequency, which is -1 and +1 at the band's edges. */
export const normalisedFrequency = (hz: number, centreHz: number, fractionalBandwidth: number): number =>
  (hz / centreHz - centreHz / hz) / fractionalBandwidth;

export function couplingsOf(g: readonly number[], fractionalBandwidth: number): Couplings {
  const order = g.length - 1;
  return {
    qe: g[0] / fractionalBandwidth,
    k: g.slice(0, order - 1).map((value, index) => fractionalBandwidth / Math.sqrt(value * g[index + 1])),
    qeOut: (g[order - 1] * g[order]) / fractionalBandwidth,
  };
}

/** The ladder from a 50 ohm source, starting with a series resonator. */
export function lumpedBandPass(g: readonly number[], centreHz: number, fractionalBandwidth: number): LumpedResonator[] {
  const omega = 2 * Math.PI * centreHz;
  return g.slice(0, -1).map((value, index) => {
    const slope = value / fractionalBandwidth;
    const reactance = index % 2 === 0 ? SYSTEM_OHMS * slope : SYSTEM_OHMS / slope;
    return { kind: index % 2 === 0 ? 'series' : 'shunt', henries: reactance / omega, farads: 1 / (reactance * omega) };
  });
}
