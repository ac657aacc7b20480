// Gupta, Garg and Bahl, Microstrip Lines and Slotlines, 1979: C to 10 % for width ratios of 1.5 to 3.5 and er <= 10,
// L to 5 % for ratios up to 5.
import type { Substrate } from '#board/layout/layout.ts';
import { microstrip } from './line.ts';

/** Series L, shunt C, series L, in the order of the two widths. */
export interface WidthStep {
  readonly firstHenries: number;
  readonly farads: number;
  readonly secondHenries: number;
}

export function widthStep(substrate: Substrate, firstMm: number, secondMm: number, hz: number): WidthStep {
  const r = Math.max(firstMm / secondMm, secondMm / firstMm);
  const logEr = Math.log10(substrate.permittivity);
  // The fits go negative as the step vanishes, where the true values go to zero.
  const Cs = Math.max(0, Math.sqrt(firstMm * secondMm) * ((10.1 * logEr + 2.33) * r - 12.6 * logEr - 3.17));
  const Ls = Math.max(0, substrate.height * (40.5 * (r - 1) - 75 * Math.log10(r) + 0.2 * (r - 1) ** 2));
  const [first, second] = [firstMm, secondMm].map((width) => {
    const { z0, effectivePermittivity } = microstrip(substrate, width, hz);
    return z0 * Math.sqrt(effectivePermittivity);
  });
  const perOhm = (Ls * 1e-12) / (first + second);
  return { firstHenries: first * perOhm, farads: Cs * 1e-15, secondHenries: second * perOhm };
}
