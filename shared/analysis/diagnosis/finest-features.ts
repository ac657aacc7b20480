import { min } from 'd3-array';
import { layoutViolations } from '#board/layout/design-rules.ts';
import type { Layout } from '#board/layout/layout.ts';

/** Anything wider is too wide for etching to threaten. */
export const WIDE_MM = 1;

/** The narrowest line and gap, in mm, or `WIDE_MM` where there is none narrower. */
export function finestFeatures(layout: Layout): { readonly lineMm: number; readonly gapMm: number } {
  const narrow = layoutViolations(layout, { minLineMm: WIDE_MM, minGapMm: WIDE_MM });
  const least = (kind: string): number =>
    min(narrow, (place) => (place.kind === kind && place.sizeMm > 0 ? place.sizeMm : null)) ?? WIDE_MM;
  return { lineMm: least('narrow-line'), gapMm: least('narrow-gap') };
}
