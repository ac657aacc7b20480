import { abs2, add, complex, div, mul, ONE, sub, ZERO, type Complex } from '#base/math/complex.ts';

export const PLACES = ['series', 'shunt'] as const;
export type Place = (typeof PLACES)[number];

/** An ABCD matrix, with impedances in units of 50 ohm. */
export type Chain = readonly [Complex, Complex, Complex, Complex];

/** The voltage and current at one plane of the ladder. */
export type State = readonly [Complex, Complex];

/** A passive load takes some power. A sweep that says otherwise is in error, and is held to this. */
const LEAST_ACCEPTED = 1e-4;

export const chainOf = (place: Place, impedance: Complex): Chain =>
  place === 'series' ? [ONE, impedance, ZERO, ONE] : [ONE, ZERO, div(ONE, impedance), ONE];

/** The load's terminals while it takes unit power. */
export function loadState(reflection: Complex): State {
  const size = complex(Math.sqrt(Math.max(LEAST_ACCEPTED, 1 - abs2(reflection))));
  return [div(add(ONE, reflection), size), div(sub(ONE, reflection), size)];
}

/** One part nearer to the source. */
export const through = ([a, b, c, d]: Chain, [volts, amps]: State): State => [
  add(mul(a, volts), mul(b, amps)),
  add(mul(c, volts), mul(d, amps)),
];

export const reflectionAt = ([volts, amps]: State): Complex => div(sub(volts, amps), add(volts, amps));

/** The power that a 50 ohm source must have available for the load to take unit power. */
export const powerNeeded = ([volts, amps]: State): number => abs2(add(volts, amps)) / 4;
