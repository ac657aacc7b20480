import type { LimitMask } from '../compare/limit-mask.ts';
import { widthHz } from '../compare/curve-figures.ts';
import { judge, matchLimit, type Verdict } from '../compare/verdict.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { isDesign, stretchesOf, type Board } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import { s21, type Network } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import type { Remedy } from './diagnosis.ts';

const hasPatch = (design: Design): boolean => design.topology !== 'filter';

/** The curves that say what can be expected. */
export interface Outlook {
  readonly board: Board;
  readonly measured: Network;
  readonly designed: Network;
  readonly mask: LimitMask;
}

/** Why the best that a remedy can do still misses the limits. */
function shortfall({ board, measured, designed, mask }: Outlook, remedy: Remedy | null): Finding[] {
  const isStretched = remedy !== null && remedy.scale === 1 && !isDesign(board) && remedy.changes.length > 0;
  const best = judge(isStretched ? remedy.predicted : designed, mask);
  if (remedy?.pass || best.outcome !== 'fail') return [];
  const limit = matchLimit(mask);
  const isNarrow = ({ edges, cutOff }: Verdict): boolean =>
    edges !== null && !cutOff && widthHz(edges) < widthHz(limit);
  const swept = judge(measured, mask);
  const why = isDesign(board) ? 'designFails' : stretchesOf(board).length > 0 ? 'stretchFails' : 'artworkFails';
  const fails = finding(why, best.marginDb ?? 0);
  if (!mask.includes(limit) || !isNarrow(best)) return [fails];
  // One resonance that is already well matched has given all the width that it has.
  const nearby = best.dips.filter(({ hz }) => Math.abs(hz / (best.resonanceHz ?? hz) - 1) < 0.1);
  const isAtItsWidest = nearby.length === 1 && nearby[0].db < limit.db - 5 && !s21(designed);
  const narrow = finding('tooNarrow', (isNarrow(swept) ? swept : best).bandwidthHz, limit, isAtItsWidest);
  return isAtItsWidest ? [narrow] : [narrow, fails];
}

function redrawing(board: Board, { scale, growMm, changes, lengths, solved }: Remedy): Finding[] {
  if (!isDesign(board) && changes.length > 0)
    return [finding('stretch', changes, lengths), ...(solved ? [] : [finding('stretchUnsolved')])];
  if (!isDesign(board) || scale === 1)
    return [finding('redraw', scale, growMm), ...(lengths.length > 0 ? [finding('inMillimetres', lengths)] : [])];
  const change = (name: string): number | undefined => {
    const found = changes.find((candidate) => candidate.name === name);
    return found && found.to - found.from;
  };
  return [
    finding('resize', { patchMm: change('patchY1'), hairpinMm: change('resX1') }),
    finding('inFull', scale, growMm),
  ];
}

/** What to draw differently, and what that is expected to give. */
export function remedyFindings(outlook: Outlook, remedy: Remedy | null): Finding[] {
  const { board } = outlook;
  if (!remedy) return [finding('nothingToChange'), ...shortfall(outlook, null)];
  const [finest] = remedy.growMm === 0 ? [] : boardViolations(remedy.board).toSorted((a, b) => a.sizeMm - b.sizeMm);
  return [
    ...redrawing(board, remedy),
    ...(remedy.pass ? [finding('nextPasses', remedy.marginDb ?? 0)] : shortfall(outlook, remedy)),
    ...(Math.abs(remedy.uncorrectedMm) >= 0.005 ? [finding('noRoomToGrow', remedy.uncorrectedMm)] : []),
    ...(finest ? [finding('tooFine', finest.message)] : []),
    ...(isDesign(board) || stretchesOf(board).length > 0 ? [] : [finding('markStretch')]),
  ];
}

/** A stretch that only shortens can be tried on this board with a knife. */
export function stretchTrimFindings({ measured, mask }: Outlook, { changes }: Remedy): Finding[] {
  if (judge(measured, mask).pass) return [finding('trimNeedless')];
  if (changes.every(({ from, to }) => to < from)) return [finding('trimStretch')];
  return changes.every(({ from, to }) => to > from) ? [finding('foil')] : [];
}

/** A smaller shift than this is not worth a knife. */
const LEAST_TRIM = 0.002;
const WORTHWHILE_DB = 0.5;

/** What can be done to this board, which sits `slide` (the rise of ln f) from its design. */
export function trimFindings(
  board: Board,
  builtAt: (slide: number) => Network,
  slide: number,
  mask: LimitMask,
): Finding[] {
  const [now, centred] = [judge(builtAt(0), mask), judge(builtAt(-slide), mask)];
  if (Math.abs(slide) < LEAST_TRIM || now.marginDb === null || centred.marginDb === null) return [];
  if (now.pass) return [finding('trimNeedless')];
  const gainDb = centred.marginDb - now.marginDb;
  if (gainDb < WORTHWHILE_DB) return [finding('trimUseless')];
  if (slide > 0) return [finding('tape')];
  const cut = 1 - Math.exp(slide);
  if (!isDesign(board)) return [finding('trim', { cut }, gainDb)];
  // A resonator is longer than drawn by its fringing fields, about half a substrate height at each open end.
  const { height } = board.substrate;
  const halfHairpinMm = (): number => dimension(board, 'resX1') + dimension(board, 'resG') / 2 + height / 2;
  const patchMm = hasPatch(board) ? cut * (dimension(board, 'patchY1') + height) : undefined;
  return [finding('trim', { cut, patchMm, hairpinMm: board.hairpins > 0 ? cut * halfHairpinMm() : undefined }, gainDb)];
}
