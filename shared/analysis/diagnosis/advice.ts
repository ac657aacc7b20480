import type { LimitMask } from '../compare/limit-mask.ts';
import { judge } from '../compare/verdict.ts';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { isDesign, type Board } from '#board/filtenna/board.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { Network } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import type { Remedy } from './diagnosis.ts';

const hasPatch = (design: Design): boolean => design.topology !== 'filter';

/** What to draw differently, and what that is expected to give. */
export function remedyFindings(board: Board, remedy: Remedy | null, designed: Network, mask: LimitMask): Finding[] {
  const asDesigned = judge(designed, mask);
  const designFails =
    asDesigned.outcome === 'fail' && !remedy?.pass ? [finding('designFails', asDesigned.marginDb ?? 0)] : [];
  if (!remedy) return [finding('nothingToChange'), ...designFails];
  const { scale, growMm } = remedy;
  const change = (name: string): number | undefined => {
    const found = remedy.changes.find((candidate) => candidate.name === name);
    return found && found.to - found.from;
  };
  const [finest] = boardViolations(remedy.board).toSorted((a, b) => a.sizeMm - b.sizeMm);
  return [
    ...(isDesign(board) && scale !== 1
      ? [
          finding('resize', { patchMm: change('patchY1'), hairpinMm: change('resX1') }),
          finding('inFull', scale, growMm),
        ]
      : [finding('redraw', scale, growMm)]),
    ...(remedy.pass ? [finding('nextPasses', remedy.marginDb ?? 0)] : designFails),
    ...(Math.abs(remedy.uncorrectedMm) >= 0.005 ? [finding('noRoomToGrow', remedy.uncorrectedMm)] : []),
    ...(finest && growMm !== 0 ? [finding('tooFine', finest.message)] : []),
  ];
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
