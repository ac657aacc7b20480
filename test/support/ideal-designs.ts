import { withParameters } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';

/** With the ideal sheet and bare port of the openEMS references. */
export const idealTwin = (design: Design): Design => withParameters(design, { copperThickness: 0 });

export const IDEAL_DESIGNS = Object.fromEntries(
  Object.entries(PRINTED_DESIGNS).map(([name, design]) => [name, idealTwin(design)]),
) as Record<keyof typeof PRINTED_DESIGNS, Design>;
