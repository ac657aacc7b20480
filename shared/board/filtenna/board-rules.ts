import {
  DEFAULT_LIMITS,
  overlaps,
  pcbViolations,
  type FabricationLimits,
  type Violation,
} from '../rules/design-rules.ts';
import { drawnPcb, isDesign, type Board } from './board.ts';
import { designParts } from './design-parts.ts';

/** Every design rule that the board's artwork breaks. Only a design knows its conductors apart, so only it has overlaps. */
export const boardViolations = (board: Board, limits: FabricationLimits = DEFAULT_LIMITS): Violation[] => [
  ...(isDesign(board) ? overlaps(designParts(board).parts) : []),
  ...pcbViolations(drawnPcb(board), limits),
];
