// Kirschning, Jansen and Koster, MTT-S Digest 1983, pp. 495-497: 0.2 <= w/h <= 6, 2.36 <= er <= 10.4, to 12 GHz mm.
import type { Substrate } from '#board/layout/layout.ts';

/** Series L, shunt C, series L, in place of the corner square. L may be negative. */
export interface Bend {
  readonly farads: number;
  readonly henries: number;
}

/** A right-angle bend, square or with a 50 % mitre. */
export function bend(substrate: Substrate, widthMm: number, corner: 'square' | 'mitred' = 'square'): Bend {
  const { permittivity: er, height: h } = substrate;
  const u = widthMm / h;
  const [femtofaradsPerMm, picohenriesPerMm] =
    corner === 'square'
      ? [(10.35 * er + 2.5) * u + 2.6 * er + 5.64, 220 * (1 - 1.35 * Math.exp(-0.18 * u ** 1.39))]
      : [(3.93 * er + 0.62) * u + 7.6 * er + 3.8, 440 * (1 - 1.062 * Math.exp(-0.177 * u ** 0.947))];
  return { farads: widthMm * femtofaradsPerMm * 1e-15, henries: h * picohenriesPerMm * 1e-12 };
}
