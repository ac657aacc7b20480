import { isDesign, type Board } from '#board/filtenna/board.ts';
import { formatShare, LEAST_EFFICIENCY } from './radiation.ts';

const LOSSY_TANGENT = 0.008;

function remedy(board: Board): string {
  const hairpins = isDesign(board) ? board.hairpins : 0;
  const lossy = board.substrate.lossTangent >= LOSSY_TANGENT;
  const choices = [
    ...(lossy ? ['a laminate with less loss (such as RO4350B)'] : []),
    ...(hairpins > 1 ? ['fewer hairpins'] : []),
    ...(hairpins > 0 ? ['a wider band'] : []),
    'a thicker board',
  ];
  const ready = lossy && hairpins > 0 ? ' For 2.4 GHz on FR-4, take the built-in fr4-inverted-f.' : '';
  return `Use ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(choices)}.${ready}`;
}

/** Empty unless so little is radiated that a good match says nothing of the antenna. */
export function lossWarnings(board: Board, efficiency: number | null | undefined): string[] {
  if (efficiency === null || efficiency === undefined || efficiency >= LEAST_EFFICIENCY) return [];
  return [
    `The efficiency is only ${formatShare(efficiency)}: the rest becomes heat, and that loss flatters the match. ${remedy(board)}`,
  ];
}
