// Matthaei, Young and Jones, "Microwave Filters, Impedance-Matching Networks, and Coupling Structures", 1964, 4.05.

/** Ripple and return loss share the incident power, so one formula turns either into the other. */
const complementDb = (db: number): number => -10 * Math.log10(-Math.expm1((-db * Math.LN10) / 10));

export const returnLossOfRipple = complementDb;
export const rippleOfReturnLoss = complementDb;

const epsilonOf = (db: number): number => Math.sqrt(Math.expm1((db * Math.LN10) / 10));

/**
 * g1 to g(n+1) of the equal-ripple ladder with g0 = 1, in Green's form. `x` and `y` place the poles and the zeros of
 * its reflection; with y = 0 the zeros are on the frequency axis, as in an ordinary filter.
 */
export function ladderValues(order: number, x: number, y: number): number[] {
  const theta = Math.PI / (2 * order);
  const g = [(2 * Math.sin(theta)) / (x - y)];
  for (let r = 1; r < order; r++) {
    const below = x * x + y * y + Math.sin(2 * r * theta) ** 2 - 2 * x * y * Math.cos(2 * r * theta);
    g.push((4 * Math.sin((2 * r - 1) * theta) * Math.sin((2 * r + 1) * theta)) / below / g[r - 1]);
  }
  return [...g, (2 * Math.sin(theta)) / (x + y) / g[order - 1]];
}

/** g1 to g(n+1) of the Chebyshev low-pass prototype; g0 is 1. */
export const chebyshevValues = (order: number, rippleDb: number): number[] =>
  ladderValues(order, Math.sinh(Math.asinh(1 / epsilonOf(rippleDb)) / order), 0);

/** The prototype's attenuation at a normalised frequency outside its pass band. */
export const chebyshevAttenuationDb = (order: number, rippleDb: number, omega: number): number =>
  10 * Math.log10(1 + (epsilonOf(rippleDb) * Math.cosh(order * Math.acosh(Math.abs(omega)))) ** 2);

/** The least order that attenuates by `attenuationDb` at a normalised frequency outside the pass band. */
export function chebyshevOrder(rippleDb: number, omega: number, attenuationDb: number): number {
  const growth = Math.max(1, epsilonOf(attenuationDb) / epsilonOf(rippleDb));
  return Math.max(1, Math.ceil(Math.acosh(growth) / Math.acosh(Math.abs(omega)) - 1e-9));
}
