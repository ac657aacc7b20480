// Jackson and Alexopoulos, IEEE Trans. AP 39(3), 1991, and Jackson's later design formulas: a thin rectangular patch
// on an infinite ground, at resonance.
import type { Substrate } from '#board/layout/layout.ts';
import { ETA0 } from '#rf/constants.ts';
import { radiansPerMm } from '#rf/wavelength.ts';
import { skinDepthMm } from './loss.ts';
import { patchResonance, type PatchSize } from './patch-line-model.ts';

const { log, sqrt, tan, PI, SQRT2 } = Math;
const [A2, A4, C2] = [-0.16605, 0.00761, -0.0914153];

export interface PatchCavity {
  readonly spaceWaveQ: number;
  readonly surfaceWaveQ: number;
  readonly copperQ: number;
  readonly q: number;
  readonly efficiency: number;
  /** As a fraction, to a VSWR of 2. */
  readonly bandwidth: number;
  readonly edgeOhms: number;
  /** As a ratio. */
  readonly directivity: number;
}

export function patchCavity(
  substrate: Substrate,
  size: PatchSize,
  hz = patchResonance(substrate, size).hz,
): PatchCavity {
  const { permittivity: er, height: h, lossTangent, copperThickness } = substrate;
  const k0 = radiansPerMm(hz);
  const Le = size.lengthMm + 2 * patchResonance(substrate, size).extensionMm;
  const We = size.widthMm + (2 * h * log(4)) / PI;
  const [a, b, c1, z] = [(k0 * We) ** 2, (k0 * Le) ** 2, 1 - 1 / er + 0.4 / er ** 2, k0 * h * sqrt(er)];
  const p = 1 + (A2 * a) / 10 + (3 * (A2 ** 2 + 2 * A4) * a ** 2) / 560 + (C2 * b) / 5 + (A2 * C2 * a * b) / 70;
  const spaceWaveQ = (3 * PI * er * Le) / (8 * p * c1 * We * k0 * h);
  const surfaceWaveQ = (spaceWaveQ * 4 * c1) / (3 * PI * k0 * h * (1 - 1 / er) ** 3);
  const copperQ = copperThickness ? h / skinDepthMm(hz) : Infinity;
  const q = 1 / (1 / spaceWaveQ + 1 / surfaceWaveQ + 1 / copperQ + lossTangent);
  return {
    spaceWaveQ,
    surfaceWaveQ,
    copperQ,
    q,
    efficiency: q / spaceWaveQ,
    bandwidth: 1 / (SQRT2 * q),
    edgeOhms: (2 * ETA0 * k0 * h * q * Le) / (PI ** 2 * We),
    directivity: ((3 / (p * c1)) * er * (tan(z) / z) ** 2) / (er + tan(z) ** 2),
  };
}
