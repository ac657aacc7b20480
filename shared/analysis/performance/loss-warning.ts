import { isDesign, type Board } from '#board/filtenna/board.ts';
import { formatShare, LEAST_EFFICIENCY } from './radiation.ts';

const LOSSY_TANGENT = 0.008;

function remedies(board: Board): string[] {
  const hairpins = isDesign(board) ? board.hairpins : 0;
  const lossy = board.substrate.lossTangent >= LOSSY_TANGENT;
  return [
    ...(lossy ? ['a laminate with less loss, such as RO4350B'] : []),
    ...(hairpins > 1 ? ['fewer hairpins'] : []),
    ...(hairpins > 0 ? ['a wider band'] : []),
    'a thicker board',
    ...(lossy && hairpins > 0 ? ['the built-in fr4-inverted-f, which is made for FR-4 at 2.4 GHz'] : []),
  ];
}

/** Empty unless so little is radiated that a good match says nothing of the antenna. */
export function lossWarnings(board: Board, efficiency: number | null | undefined): string[] {
  if (efficiency === null || efficiency === undefined || efficiency >= LEAST_EFFICIENCY) return [];
  const choices = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(remedies(board));
  return [
    `The efficiency is only ${formatShare(efficiency)}: the rest becomes heat, and that loss flatters the match. Use ${choices}.`,
  ];
}
