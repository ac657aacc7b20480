import type { Substrate } from '#board/layout/layout.ts';
import { dispersiveCoupledLines } from './coupled-dispersion.ts';
import { staticCoupledLines, type ModePair } from './coupled-static.ts';
import { thickCoupledLines } from './coupled-thickness.ts';
import type { LossyMode } from './line.ts';
import { modeLosses } from './loss.ts';
import type { Mode } from './static-line.ts';

const airOhms = (mode: Mode): number => mode.z0 * Math.sqrt(mode.effectivePermittivity);

/** Two equal strips, with dispersion, thickness and loss. The odd mode's copper loss reads low at narrow gaps. */
export function coupledLines(substrate: Substrate, widthMm: number, gapMm: number, hz: number): ModePair<LossyMode> {
  const thin = staticCoupledLines(substrate, widthMm, gapMm);
  const thick = thickCoupledLines(substrate, widthMm, gapMm, thin);
  const dispersive = dispersiveCoupledLines(substrate, widthMm, gapMm, hz, thin);
  const meanAirOhms = (airOhms(thick.even) + airOhms(thick.odd)) / 2;
  const mode = (name: keyof ModePair): LossyMode => {
    const scaled = (key: keyof Mode): number => (dispersive[name][key] * thick[name][key]) / thin[name][key];
    const { copperLoss, dielectricLoss } = modeLosses(substrate, widthMm, hz, thick[name], meanAirOhms);
    return { z0: scaled('z0'), effectivePermittivity: scaled('effectivePermittivity'), copperLoss, dielectricLoss };
  };
  return { even: mode('even'), odd: mode('odd') };
}
