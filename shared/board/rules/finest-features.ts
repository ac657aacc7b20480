import { SEAM_MM } from '../geometry/seams.ts';
import type { Pcb } from '../pcb/pcb.ts';
import { narrowPlaces } from './narrow-places.ts';

/** Anything wider is too wide for etching to threaten. */
const WIDE_MM = 1;

/** The narrowest line and gap on any layer, in mm, or `WIDE_MM` where there is none narrower. */
export function finestFeatures({ layers }: Pick<Pcb, 'layers'>): { readonly lineMm: number; readonly gapMm: number } {
  const finest = { line: WIDE_MM, gap: WIDE_MM };
  // A wide search is slow in dense artwork, which is where a narrow one is enough.
  for (const reachMm of [WIDE_MM / 4, WIDE_MM / 2, WIDE_MM]) {
    for (const { copper } of layers) {
      const least = { line: Math.min(finest.line, reachMm), gap: Math.min(finest.gap, reachMm) };
      for (const { what, sizeMm } of narrowPlaces(copper, least, SEAM_MM))
        finest[what] = Math.min(finest[what], sizeMm);
    }
    if (Math.max(finest.line, finest.gap) < reachMm) break;
  }
  return { lineMm: finest.line, gapMm: finest.gap };
}
