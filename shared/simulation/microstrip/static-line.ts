// Hammerstad and Jensen, MTT-S Digest 1980, pp. 407-409: 0.2 % for 0.01 <= w/h <= 100 at zero thickness.
import type { Substrate } from '#board/layout/layout.ts';
import { ETA0 } from '#rf/constants.ts';

const { cosh, exp, log, sqrt, tanh, E, PI } = Math;

/** One quasi-TEM mode of a line. */
export interface Mode {
  /** ohm */
  readonly z0: number;
  readonly effectivePermittivity: number;
}

/** The impedance in ohms, without the substrate, of a thin strip whose width is `u` times its height. */
export const airImpedance = (u: number): number =>
  (ETA0 / (2 * PI)) * log((6 + (2 * PI - 6) * exp(-((30.666 / u) ** 0.7528))) / u + sqrt(1 + 4 / u ** 2));

export function thinStripPermittivity(u: number, er: number): number {
  const a = 1 + log((u ** 4 + (u / 52) ** 2) / (u ** 4 + 0.432)) / 49 + log(1 + (u / 18.1) ** 3) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

export function staticLine(substrate: Substrate, widthMm: number): Mode {
  const { permittivity: er, height: h, copperThickness: t = 0 } = substrate;
  const u = widthMm / h;
  const du = t < 1e-12 ? 0 : (t / (PI * h)) * log(1 + ((4 * E * h) / t) * tanh(sqrt(6.517 * u)) ** 2);
  const ur = u + (du * (1 + 1 / cosh(sqrt(er - 1)))) / 2;
  const permittivity = thinStripPermittivity(ur, er);
  return {
    z0: airImpedance(ur) / sqrt(permittivity),
    effectivePermittivity: permittivity * (airImpedance(u + du) / airImpedance(ur)) ** 2,
  };
}
