import type { Complex } from '#base/math/complex.ts';
import type { Substrate } from '#board/layout/layout.ts';
import { METRES_PER_MM } from '#rf/constants.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { microstrip } from '#simulation/microstrip/line.ts';
import { roughnessFactor } from '#simulation/microstrip/loss.ts';

/** A microstrip as built, in mm. */
export interface CrossSection {
  readonly width: number;
  readonly height: number;
  readonly copperThickness: number;
  readonly roughness: number;
}

export interface LineMaterial extends Substrate {
  /** The loss tangent that would lose as much as the copper does. */
  readonly copperShare: number;
}

/** The laminate on which this line has the propagation `perMm`, in nepers and radians. */
export function materialOf(
  { width, height, copperThickness, roughness }: CrossSection,
  hz: number,
  perMm: Complex,
): LineMaterial {
  const effective = (perMm.im / radiansPerMm(hz)) ** 2;
  const lineOn = (permittivity: number): ReturnType<typeof microstrip> =>
    microstrip({ permittivity, height, copperThickness, lossTangent: 1 }, width, hz);
  // The share of the field that lies in the laminate hardly depends on the permittivity, so this settles at once.
  let permittivity = Math.max(1.001, effective);
  for (let step = 0; step < 6; step++)
    permittivity = Math.max(
      1.001,
      1 + ((effective - 1) * (permittivity - 1)) / (lineOn(permittivity).effectivePermittivity - 1),
    );
  const { copperLoss, dielectricLoss } = lineOn(permittivity);
  const copperShare = (copperLoss * roughnessFactor(roughness, hz)) / dielectricLoss;
  const lossTangent = perMm.re / METRES_PER_MM / dielectricLoss - copperShare;
  return { permittivity, lossTangent, height, copperThickness, copperShare };
}
