import {
  DEFAULT_LIMITS,
  layoutViolations,
  overlaps,
  type FabricationLimits,
  type Violation,
} from '../layout/design-rules.ts';
import { drawnLayout, isDesign, type Board } from './board.ts';
import { designParts } from './design-parts.ts';

/** Every design rule that the board's artwork breaks. A layout file's copper is a union, so it has no overlaps. */
export const boardViolations = (board: Board, limits: FabricationLimits = DEFAULT_LIMITS): Violation[] => [
  ...(isDesign(board) ? overlaps(designParts(board).parts) : []),
  ...layoutViolations(drawnLayout(board), limits),
];
