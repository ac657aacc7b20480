import { across, type Axis } from '../units.ts';
import type { Lattice } from './lattice.ts';

/**
 * Covers one wall with a sheet of 377 ohms a square (the Silver-Mueller condition, of the same order as Mur's first).
 * It is passive, and as it only changes coefficients it costs the engine nothing.
 */
export function addAbsorbingWall(lattice: Lattice, normal: Axis, side: 'low' | 'high'): void {
  const { size, stride, cellMm, dualMm, conductance } = lattice;
  const wall = side === 'low' ? 0 : (size[normal] - 1) * stride[normal];
  const [u, v] = across(normal);
  for (const [along, beside] of [
    [u, v],
    [v, u],
  ]) {
    for (let a = 0; a < size[along] - 1; a++) {
      for (let b = 0; b < size[beside]; b++) {
        conductance[along][wall + a * stride[along] + b * stride[beside]] += dualMm[beside][b] / cellMm[along][a];
      }
    }
  }
}
