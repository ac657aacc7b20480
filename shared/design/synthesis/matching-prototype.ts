// A patch's Q is set by its substrate, not by the designer. This is the equal-ripple prototype for a given last
// resonator: Fano, J. Franklin Institute 249, 1950, as set out by Matthaei, Young and Jones, 1964, 4.09.
import { bisect } from '#base/math/bisect.ts';
import { fromDb, toDb } from '#rf/decibel.ts';
import { couplingsOf, type Couplings } from './band-pass.ts';
import { ladderValues } from './chebyshev.ts';

export interface MatchingPrototype extends Couplings {
  /** The worst in the band: what was asked for, or the most that this Q allows without loss. */
  readonly returnLossDb: number;
}

/** `order` counts the last resonator, whose Q is `loadQ`. */
export function matchingPrototype(
  order: number,
  loadQ: number,
  fractionalBandwidth: number,
  returnLossDb: number,
): MatchingPrototype {
  const spread = (2 * Math.sin(Math.PI / (2 * order))) / (loadQ * fractionalBandwidth);
  const chebyshev = (x: number): number => Math.cosh(order * Math.asinh(x));
  const worstReflection = (y: number): number => chebyshev(y) / chebyshev(y + spread);
  const logSlope = (x: number): number => Math.tanh(order * Math.asinh(x)) / Math.hypot(1, x);
  const best = bisect((y) => logSlope(y) - logSlope(y + spread), 0, 10);
  const y = bisect((value) => worstReflection(value) - fromDb(-returnLossDb), -spread / 2, best);
  const fromLoad = couplingsOf(ladderValues(order, y + spread, y), fractionalBandwidth);
  return {
    qe: fromLoad.qeOut,
    k: fromLoad.k.toReversed(),
    qeOut: fromLoad.qe,
    returnLossDb: -toDb(worstReflection(y)),
  };
}
