// Permittivity: Kirschning and Jansen, Electronics Letters 1982, pp. 272-273 (0.6 % for 0.1 <= u <= 100, er <= 20,
// h <= 0.13 wavelength). Impedance: Jansen and Kirschning, AEU 37, 1983, pp. 108-112 (u <= 10, er <= 18).
import type { Substrate } from '#board/layout/layout.ts';
import type { Mode } from './static-line.ts';

const { exp, min } = Math;

/** The papers' terms that the coupled-line model uses again. */
export interface DispersionTerms {
  /** GHz times mm */
  readonly fn: number;
  readonly P1P2: number;
  readonly P3P4: number;
  readonly R4: number;
  readonly R8: number;
  readonly R9: (x: number) => number;
  readonly R17: number;
}

export function dispersionTerms(substrate: Substrate, widthMm: number, hz: number): DispersionTerms {
  const [er, u, fn] = [substrate.permittivity, widthMm / substrate.height, hz * substrate.height * 1e-9];
  const P1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * exp(-8.7513 * u);
  const P2 = 0.33622 * (1 - exp(-0.03442 * er));
  const P3 = 0.0363 * exp(-4.6 * u) * (1 - exp(-((fn / 38.7) ** 4.97)));
  const P4 = 1 + 2.751 * (1 - exp(-((er / 15.916) ** 8)));
  const R1 = min(20, 0.03891 * er ** 1.4);
  const R2 = min(20, 0.267 * u ** 7);
  const R3 = 4.766 * exp(-3.228 * u ** 0.641);
  const R4 = 0.016 + (0.0514 * er) ** 4.524;
  const R5 = (fn / 28.843) ** 12;
  const R6 = min(20, 22.2 * u ** 1.92);
  const R7 = 1.206 - 0.3144 * exp(-R1) * (1 - exp(-R2));
  const R8 = 1 + 1.275 * (1 - exp(-0.004625 * R3 * er ** 1.674 * (fn / 18.365) ** 2.745));
  const R9 = (x: number): number =>
    (5.086 * x * R5 * exp(-R6) * (er - 1) ** 6) / ((0.3838 + 0.386 * x) * (1 + 1.2992 * R5) * (1 + 10 * (er - 1) ** 6));
  const R10 = 0.00044 * er ** 2.136 + 0.0184;
  const R11 = (fn / 19.47) ** 6 / (1 + 0.0962 * (fn / 19.47) ** 6);
  const R12 = 1 / (1 + 0.00245 * u ** 2);
  const R15 = 0.707 * R10 * (fn / 12.3) ** 1.097;
  const R16 = 1 + 0.0503 * er ** 2 * R11 * (1 - exp(-((u / 15) ** 6)));
  const R17 = R7 * (1 - ((1.1241 * R12) / R16) * exp(-0.026 * fn ** 1.15656 - R15));
  return { fn, P1P2: P1 * P2, P3P4: P3 * P4, R4, R8, R9, R17 };
}

/** How much a line's impedance has grown as its permittivity rose from `es` to `ef`. */
export function impedanceGrowth(es: number, ef: number, power: number, offset: number, R17: number): number {
  const [above, below] = [0.9408 * ef ** power - 0.9603, (0.9408 - offset) * es ** power - 0.9603];
  // Both terms pass through zero on a foam-like substrate, which has next to no dispersion.
  return below > 0.05 ? (above / below) ** R17 : 1;
}

export function dispersiveLine(er: number, { z0, effectivePermittivity: es }: Mode, terms: DispersionTerms): Mode {
  const { fn, P1P2, P3P4, R4, R8, R9, R17 } = terms;
  const ef = er - (er - es) / (1 + P1P2 * ((0.1844 + P3P4) * fn) ** 1.5763);
  return { z0: z0 * impedanceGrowth(es, ef, R8, R9(R4), R17), effectivePermittivity: ef };
}
