// The transmission-line design of a rectangular patch: Balanis, "Antenna Theory", chapter 14, with the edge
// extension of Hammerstad, European Microwave Conference 1975. For a patch wider than its substrate is thick.
import type { Substrate } from '../layout/layout.ts';
import { C0, METRES_PER_MM } from '../rf/constants.ts';

export interface PatchSize {
  readonly widthMm: number;
  readonly effectivePermittivity: number;
  /** What the fringing field adds at each radiating edge. */
  readonly edgeExtensionMm: number;
  readonly lengthMm: number;
}

/** The thesis rounds `lightSpeed` to 3e8 m/s, which makes its patch 0.07 % larger. */
export function patchSize({ permittivity, height }: Substrate, hz: number, lightSpeed = C0): PatchSize {
  const halfWaveMm = lightSpeed / (2 * hz) / METRES_PER_MM;
  const widthMm = halfWaveMm * Math.sqrt(2 / (permittivity + 1));
  const u = widthMm / height;
  const effective = (permittivity + 1) / 2 + (permittivity - 1) / 2 / Math.sqrt(1 + 12 / u);
  const edgeExtensionMm = (0.412 * height * (effective + 0.3) * (u + 0.264)) / ((effective - 0.258) * (u + 0.8));
  return {
    widthMm,
    effectivePermittivity: effective,
    edgeExtensionMm,
    lengthMm: halfWaveMm / Math.sqrt(effective) - 2 * edgeExtensionMm,
  };
}
