// Hammerstad and Jensen, MTT-S Digest 1980, pp. 407-409, for copper thicker than three skin depths.
import type { Substrate } from '#board/layout/layout.ts';
import { C0, COPPER_RESISTIVITY, ETA0, METRES_PER_MM, MU0 } from '#rf/constants.ts';
import type { Mode } from './static-line.ts';

const { atan, exp, sqrt, PI } = Math;

export interface Losses {
  /** Np/m */
  readonly copperLoss: number;
  /** Np/m */
  readonly dielectricLoss: number;
}

export const skinDepthMm = (hz: number): number => sqrt(COPPER_RESISTIVITY / (PI * hz * MU0)) / METRES_PER_MM;

/** What copper of this rms roughness multiplies the smooth copper's loss by. */
export const roughnessFactor = (roughnessMm: number, hz: number): number =>
  1 + (2 / PI) * atan(1.4 * (roughnessMm / skinDepthMm(hz)) ** 2);

/** The losses of a static mode on smooth copper. `airOhms` sets how far the current crowds to the strip's edges. */
export function modeLosses(
  substrate: Substrate,
  widthMm: number,
  hz: number,
  { z0, effectivePermittivity: es }: Mode,
  airOhms = z0 * sqrt(es),
): Losses {
  const { permittivity: er, lossTangent, copperThickness } = substrate;
  const Rs = copperThickness ? sqrt(PI * hz * MU0 * COPPER_RESISTIVITY) : 0;
  const Ki = exp(-1.2 * (airOhms / ETA0) ** 0.7);
  const filling = er > 1 ? (es - 1) / (er - 1) : 1;
  return {
    copperLoss: (Rs * Ki) / (z0 * widthMm * METRES_PER_MM),
    dielectricLoss: (((PI * hz) / C0) * lossTangent * er * filling) / sqrt(es),
  };
}
