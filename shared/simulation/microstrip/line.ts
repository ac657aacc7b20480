import type { Substrate } from '#board/layout/layout.ts';
import { bisect } from '#base/math/bisect.ts';
import { complex, type Complex } from '#base/math/complex.ts';
import { C0, ETA0, METRES_PER_MM } from '#rf/constants.ts';
import { UserError } from '#base/user-error.ts';
import { dispersionTerms, dispersiveLine } from './dispersion.ts';
import { modeLosses, type Losses } from './loss.ts';
import { staticLine, type Mode } from './static-line.ts';

export type LossyMode = Mode & Losses;

/** A single dispersive, lossy line. Copper of no thickness is lossless. */
export function microstrip(substrate: Substrate, widthMm: number, hz: number): LossyMode {
  const atRest = staticLine(substrate, widthMm);
  const terms = dispersionTerms(substrate, widthMm, hz);
  const { z0, effectivePermittivity } = dispersiveLine(substrate.permittivity, atRest, terms);
  const { copperLoss, dielectricLoss } = modeLosses(substrate, widthMm, hz, atRest);
  return { z0, effectivePermittivity, copperLoss, dielectricLoss };
}

export const guidedWavelengthMm = (mode: Mode, hz: number): number =>
  C0 / (hz * Math.sqrt(mode.effectivePermittivity) * METRES_PER_MM);

/** Nepers and radians per mm. */
export const propagationPerMm = (mode: LossyMode, hz: number): Complex =>
  complex((mode.copperLoss + mode.dielectricLoss) * METRES_PER_MM, (2 * Math.PI) / guidedWavelengthMm(mode, hz));

/** The width of the parallel-plate guide, free of fringing, that has the same impedance and speed. */
export const plateWidthMm = (substrate: Substrate, mode: Mode): number =>
  (ETA0 * substrate.height) / (mode.z0 * Math.sqrt(mode.effectivePermittivity));

/** The width in mm of a line of this impedance. */
export function widthForImpedance(substrate: Substrate, ohms: number, hz: number): number {
  const [narrow, wide] = [0.01 * substrate.height, 100 * substrate.height];
  const [highest, lowest] = [narrow, wide].map((width) => microstrip(substrate, width, hz).z0);
  if (!(ohms >= lowest && ohms <= highest)) {
    throw new UserError(
      'microstrip.impedance',
      `No microstrip on this substrate has ${ohms.toFixed(1)} ohm. Choose from ${Math.ceil(lowest)} to ${Math.floor(highest)} ohm, or another substrate.`,
    );
  }
  return bisect((width) => microstrip(substrate, width, hz).z0 - ohms, narrow, wide);
}
