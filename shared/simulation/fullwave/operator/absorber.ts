import { across, type Axis, type PerAxis } from '../units.ts';
import type { Lattice } from './lattice.ts';

/** A wall's admittance over free space's, for the edge along `along` from line `a`, on line `b` of the wall's other axis. */
export type WallAdmittance = (normal: Axis, side: 'low' | 'high', along: Axis, a: number, b: number) => number;

/**
 * A sheet of 377 ohms a square absorbs only what meets it square on. The waves come from the board, so each part of a
 * wall is matched to the ray that reaches it: cos(angle) for the field across the plane of incidence, 1 / cos in it.
 * Rays start at the nearest point that lies `insetMm` inside the board, which for a small one is its centre.
 */
export function rayMatched(
  lines: PerAxis<Float64Array>,
  low: PerAxis<number>,
  high: PerAxis<number>,
  insetMm: number,
): WallAdmittance {
  const beyondCore = (axis: Axis, mm: number): number =>
    Math.max(0, Math.abs(mm - (low[axis] + high[axis]) / 2) - Math.max(0, (high[axis] - low[axis]) / 2 - insetMm));
  return (normal, side, along, a, b) => {
    const beside = (3 - normal - along) as Axis;
    const outMm = beyondCore(normal, lines[normal][side === 'low' ? 0 : lines[normal].length - 1]);
    const alongMm = beyondCore(along, (lines[along][a] + lines[along][a + 1]) / 2);
    const inPlane = outMm ** 2 + alongMm ** 2;
    return inPlane / (outMm * Math.sqrt(inPlane + beyondCore(beside, lines[beside][b]) ** 2));
  };
}

/** Covers one wall with a resistive sheet. It is passive, and as it only changes coefficients it costs the engine nothing. */
export function addAbsorbingWall(
  lattice: Lattice,
  normal: Axis,
  side: 'low' | 'high',
  admittance: WallAdmittance = () => 1,
): void {
  const { size, stride, cellMm, dualMm, conductance } = lattice;
  const wall = side === 'low' ? 0 : (size[normal] - 1) * stride[normal];
  const [u, v] = across(normal);
  for (const [along, beside] of [
    [u, v],
    [v, u],
  ]) {
    for (let a = 0; a < size[along] - 1; a++) {
      for (let b = 0; b < size[beside]; b++) {
        conductance[along][wall + a * stride[along] + b * stride[beside]] +=
          (admittance(normal, side, along, a, b) * dualMm[beside][b]) / cellMm[along][a];
      }
    }
  }
}
