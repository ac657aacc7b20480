import { isImported, withParameters, type Board } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';

/** With the ideal sheet and bare port of the openEMS references. */
export function idealTwin<B extends Board>(board: B): B {
  if (!isImported(board)) return withParameters(board, { copperThickness: 0 });
  const ports = board.pcb.ports.map((port) => ({ ...port, connector: 'none' }));
  return withParameters({ ...board, pcb: { ...board.pcb, ports } }, { copperThickness: 0, maskThickness: 0 });
}

export const IDEAL_DESIGNS = Object.fromEntries(
  Object.entries(PRINTED_DESIGNS).map(([name, design]) => [name, idealTwin(design)]),
) as Record<keyof typeof PRINTED_DESIGNS, Design>;
