// By Maxwell's scaling law, a board shrunk in its plane is the whole board shrunk, on a thicker substrate. The
// surrogate knows about thickness, so it predicts the next board without another full-wave run.
import { weightedCentreHz } from '../compare/agreement.ts';
import type { LimitMask } from '../compare/limit-mask.ts';
import { judge } from '../compare/verdict.ts';
import { drawnPcb, isDesign, parameterValue, type Board } from '#board/filtenna/board.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { s11, type Network } from '#rf/network.ts';
import type { DimensionChange, Remedy } from './diagnosis.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import { nextArtwork } from './next-artwork.ts';
import { changedLengths } from './main-lengths.ts';
import { builtAs, canBeBuilt, type Built } from './unknowns.ts';
import { designedResponse, predict, slideAt, type Surrogate } from './process-surrogate.ts';

export interface AsBuilt {
  /** Without the parts, which the next board has as marked. */
  readonly built: Built;
  /** The rise of ln f that the fit put down to the solver, or to sound parts. The real board has it all the same. */
  readonly slide: number;
  readonly etchAtFault: boolean;
  /** Where the board as designed has its main response. */
  readonly designedHz: number;
}

export const NEXT_BOARD = 'Next board, predicted from full-wave';
/** No artwork is drawn finer than this, however much the etch takes. */
const FINEST_DRAWN_MM = 0.05;
/** A smaller change of scale is lost in the scatter between boards. */
const LEAST_SCALING = 0.001;

function affordableGrowthMm(board: Board, wantedMm: number): number {
  const { gapMm, lineMm } = finestFeatures(drawnPcb(board));
  const room = (mm: number): number => Math.max(0, (mm - FINEST_DRAWN_MM) / 2);
  const growMm = Number(Math.max(-room(lineMm), Math.min(room(gapMm), wantedMm)).toFixed(3));
  // A design whose copper already reaches the board's edge has no room to grow.
  return canBeBuilt(() => nextArtwork(board, 1, growMm)) ? growMm : 0;
}

function changesBetween(board: Board, next: Board): DimensionChange[] {
  return (isDesign(next) ? (Object.keys(next.dimensions) as DimensionName[]) : [])
    .map((name) => ({ name, from: parameterValue(board, name), to: parameterValue(next, name) }))
    .filter(({ from, to }) => from !== to);
}

/** A clear dip with both its skirts in view. Any other curve has no centre to speak of. */
function hasCentre(network: Network): boolean {
  const sizes = magnitudes(s11(network));
  return Math.min(sizes[0], sizes[sizes.length - 1]) > 0.7 && sizes.some((size) => size < 0.5);
}

/** The artwork that gives the designed response on this laminate and process; null if the present one does. */
export function scaledRemedy(board: Board, surrogate: Surrogate, asBuilt: AsBuilt, mask: LimitMask): Remedy | null {
  const { built, slide, etchAtFault, designedHz } = asBuilt;
  const etchErrorMm = etchAtFault ? built.overEtch - surrogate.nominal.overEtch : 0;
  const growMm = etchErrorMm && affordableGrowthMm(board, etchErrorMm);
  const designed = designedResponse(surrogate, designedHz);
  const equivalent = (scale: number): Built => ({
    ...built,
    height: built.height / scale,
    overEtch: (built.overEtch - growMm) / scale,
  });
  const scaledBy = (scale: number, hz: Float64Array): Network =>
    predict(surrogate, equivalent(scale), hz, NEXT_BOARD, slide - Math.log(scale));
  let scale = 1;
  for (let round = 0; round < 4; round++) scale = Math.exp(slide + slideAt(surrogate, equivalent(scale)));
  if (hasCentre(designed)) {
    const targetHz = weightedCentreHz(designed);
    for (let round = 0; round < 6; round++) scale *= weightedCentreHz(scaledBy(scale, designed.hz)) / targetHz;
  }
  scale = Math.abs(scale - 1) < LEAST_SCALING ? 1 : Number(scale.toFixed(5));
  if (scale === 1 && growMm === 0) return null;

  const next = builtAs(nextArtwork(board, scale, growMm), surrogate.unknowns, built);
  const description = `${board.name}, corrected for its laminate and etching as measured`;
  const predicted = scaledBy(scale, surrogate.response.hz);
  const { pass, marginDb } = judge(predicted, mask);
  return {
    board: { ...next, name: `${board.name} corrected`, ...(isDesign(next) && { description }) },
    scale,
    growMm,
    uncorrectedMm: Number((etchErrorMm - growMm).toFixed(3)),
    changes: changesBetween(board, next),
    lengths: isDesign(board) ? [] : changedLengths(drawnPcb(board), drawnPcb(next)),
    solved: false,
    predicted,
    pass,
    marginDb,
  };
}
