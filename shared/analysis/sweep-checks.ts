import type { ComplexArray } from '#base/math/complex-array.ts';
import { UserError } from '#base/user-error.ts';
import { DEVICE_CORRECTION, isUncorrected, S21_UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { formatBand } from '#rf/frequency.ts';
import { s21, spanOf, type Network } from '#rf/network.ts';

/** `needs` ends the sentence "..., which". */
export function requirePhase({ hasPhase, origin }: Network, needs: string): void {
  if (hasPhase) return;
  throw new UserError(
    'sweep.no-phase',
    `"${origin.label}" has no phase, which ${needs}. Save the sweep as Touchstone, or with real and imaginary parts.`,
  );
}

export function requireTransmission(network: Network): ComplexArray {
  const values = s21(network);
  if (values?.re.some((re, point) => re !== 0 || values.im[point] !== 0)) return values;
  throw new UserError(
    'sweep.no-s21',
    `"${network.origin.label}" holds no S21. Sweep with both ports connected, and save it as .s2p.`,
  );
}

export function requireSameGrid([first, ...others]: readonly Network[]): void {
  // Instruments step in whole hertz, and files round.
  const agrees = ({ hz }: Network): boolean =>
    hz.length === first.hz.length && hz.every((at, point) => Math.abs(at - first.hz[point]) <= 2e-6 * at);
  const odd = others.find((network) => !agrees(network));
  if (!odd) return;
  const grid = (network: Network): string =>
    `"${network.origin.label}" has ${network.hz.length} points over ${formatBand(spanOf(network))}`;
  throw new UserError(
    'sweep.grids-differ',
    `The frequency grids differ: ${grid(first)}, and ${grid(odd)}. Sweep them with the same start, stop and points.`,
  );
}

/** Whether S21 was corrected by a through. Other programs' files do not say, and nor does an instrument of its own calibration. */
export function throughCorrection(network: Pick<Network, 'origin'>): 'made' | 'missing' | 'unknown' {
  const { calibration = '', kind, warnings = [] } = network.origin;
  if (kind === 'circuit' || kind === 'fullwave' || /(through|enhanced) response/.test(calibration)) return 'made';
  if (isUncorrected(network) || warnings.some((warning) => warning.startsWith(S21_UNCORRECTED))) return 'missing';
  if (calibration.startsWith(DEVICE_CORRECTION)) return kind === 'virtual' ? 'made' : 'unknown';
  return calibration.includes('short-open-load') ? 'missing' : 'unknown';
}

export const anyVirtual = (networks: readonly Network[]): boolean =>
  networks.some(({ origin }) => origin.kind === 'virtual');
