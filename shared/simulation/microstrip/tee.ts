// Hammerstad, MTT-S Digest 1981, pp. 54-56: a through line of one width, and a branch.
import type { Substrate } from '#board/layout/layout.ts';
import { ETA0, METRES_PER_MM } from '#rf/constants.ts';
import { guidedWavelengthMm, microstrip, plateWidthMm } from './line.ts';

const { exp, log, max, PI } = Math;

/** Lines from the edges of the strips' overlap to a node. Negative lengths are normal. */
export interface Tee {
  readonly armMm: number;
  readonly branchMm: number;
  /** The square of the node's voltage over an arm's. */
  readonly turnsSquared: number;
  /** The node's shunt susceptance. */
  readonly siemens: number;
}

export function tee(substrate: Substrate, throughMm: number, branchMm: number, hz: number): Tee {
  const { permittivity: er, height: h } = substrate;
  const [through, branch] = [microstrip(substrate, throughMm, hz), microstrip(substrate, branchMm, hz)];
  const [D1, D2] = [plateWidthMm(substrate, through), plateWidthMm(substrate, branch)];
  const r = through.z0 / branch.z0;
  const q = ((hz * h * METRES_PER_MM) / (4e5 * through.z0)) ** 2;
  const d1 = 0.055 * D2 * r * (1 - 2 * r * q);
  const d2 = D1 * (0.5 - r * (0.05 + 0.7 * exp(-1.6 * r) + 0.25 * r * q - 0.17 * log(r)));
  const n2 = max(0.01, 1 - PI * q * (r ** 2 / 12 + (0.5 - d2 / D1) ** 2));
  const shape = 1 + 0.9 * log(r) + 4.5 * r * q - 4.4 * exp(-1.3 * r) - 20 * (branch.z0 / ETA0) ** 2;
  const size = (5.5 * (er + 2) * D1 * d1) / (er * guidedWavelengthMm(through, hz) * D2 * branch.z0 * n2);
  return { armMm: branchMm / 2 - d1, branchMm: throughMm / 2 - d2, turnsSquared: n2, siemens: size * shape };
}
