// Kirschning and Jansen, IEEE Trans. MTT 32(1), 1984, pp. 83-90, corrected in MTT 33, 1985. Two equal strips of no
// thickness, 0.1 <= u <= 10, 0.1 <= g <= 10, er <= 18: impedances to 0.6 %.
import type { Substrate } from '#board/layout/layout.ts';
import { ETA0 } from '#rf/constants.ts';
import { airImpedance, thinStripPermittivity, type Mode } from './static-line.ts';

const { exp, log, sqrt } = Math;

export interface ModePair<M = Mode> {
  readonly even: M;
  readonly odd: M;
}

export function staticCoupledLines(substrate: Substrate, widthMm: number, gapMm: number): ModePair {
  const [er, u, g] = [substrate.permittivity, widthMm / substrate.height, gapMm / substrate.height];
  const es = thinStripPermittivity(u, er);
  const ee0 = thinStripPermittivity((u * (20 + g ** 2)) / (10 + g ** 2) + g * exp(-g), er);
  const aOdd = 0.7287 * (es - (er + 1) / 2) * (1 - exp(-0.179 * u));
  const bOdd = (0.747 * er) / (0.15 + er);
  const cOdd = bOdd - (bOdd - 0.207) * exp(-0.414 * u);
  const dOdd = 0.593 + 0.694 * exp(-0.562 * u);
  const eo0 = es + ((er + 1) / 2 + aOdd - es) * exp(-cOdd * g ** dOdd);
  const Q1 = 0.8695 * u ** 0.194;
  const Q2 = 1 + 0.7519 * g + 0.189 * g ** 2.31;
  const Q3 = 0.1975 + (16.6 + (8.4 / g) ** 6) ** -0.387 + log(g ** 10 / (1 + (g / 3.4) ** 10)) / 241;
  const Q4 = (2 * Q1) / (Q2 * (exp(-g) * u ** Q3 + (2 - exp(-g)) * u ** -Q3));
  const Q5 = 1.794 + 1.14 * log(1 + 0.638 / (g + 0.517 * g ** 2.43));
  const Q6 = 0.2305 + log(g ** 10 / (1 + (g / 5.8) ** 10)) / 281.3 + log(1 + 0.598 * g ** 1.154) / 5.1;
  const Q7 = (10 + 190 * g ** 2) / (1 + 82.3 * g ** 3);
  const Q8 = exp(-6.5 - 0.95 * log(g) - (g / 0.15) ** 5);
  const Q9 = log(Q7) * (Q8 + 1 / 16.5);
  const Q10 = Q4 - (Q5 / Q2) * u ** (Q6 * u ** -Q9);
  const air = airImpedance(u);
  return {
    even: { z0: air / sqrt(ee0) / (1 - (air * Q4) / ETA0), effectivePermittivity: ee0 },
    odd: { z0: air / sqrt(eo0) / (1 - (air * Q10) / ETA0), effectivePermittivity: eo0 },
  };
}
