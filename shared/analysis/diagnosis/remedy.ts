// By Maxwell's scaling law, a board shrunk in its plane is the whole board shrunk, on a thicker substrate. The
// surrogate knows about thickness, so it predicts the next board without another full-wave run.
import { weightedCentreHz } from '../compare/agreement.ts';
import type { LimitMask } from '../compare/limit-mask.ts';
import { judge } from '../compare/verdict.ts';
import { drawnPcb, isDesign, layoutOf, parameterValue, withParameters, type Board } from '#board/filtenna/board.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import type { Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import type { DimensionChange, Remedy } from './diagnosis.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import { nextArtwork } from './next-artwork.ts';
import type { Process } from './process.ts';
import { designedResponse, predict, slideAt, type Surrogate } from './process-surrogate.ts';

export interface AsBuilt {
  readonly process: Process;
  /** The rise of ln f that the fit put down to the solver. The real board has it all the same. */
  readonly slide: number;
  readonly etchAtFault: boolean;
}

/** No artwork is drawn finer than this, however much the etch takes. */
const FINEST_DRAWN_MM = 0.05;
/** A smaller change of scale is lost in the scatter between boards. */
const LEAST_SCALING = 0.001;

function affordableGrowthMm(board: Board, wantedMm: number): number {
  const { gapMm, lineMm } = finestFeatures(drawnPcb(board));
  const room = (mm: number): number => Math.max(0, (mm - FINEST_DRAWN_MM) / 2);
  const growMm = Number(Math.max(-room(lineMm), Math.min(room(gapMm), wantedMm)).toFixed(3));
  try {
    layoutOf(nextArtwork(board, 1, growMm));
    return growMm;
  } catch (error) {
    // A design whose copper already reaches the board's edge has no room to grow.
    if (error instanceof UserError) return 0;
    throw error;
  }
}

function changesBetween(board: Board, next: Board): DimensionChange[] {
  return (isDesign(next) ? (Object.keys(next.dimensions) as DimensionName[]) : [])
    .map((name) => ({ name, from: parameterValue(board, name), to: parameterValue(next, name) }))
    .filter(({ from, to }) => from !== to);
}

/** The artwork that gives the designed response on this laminate and process; null if the present one does. */
export function remedyFor(board: Board, surrogate: Surrogate, asBuilt: AsBuilt, mask: LimitMask): Remedy | null {
  const { process, slide, etchAtFault } = asBuilt;
  const etchErrorMm = etchAtFault ? process.overEtch - surrogate.nominal.overEtch : 0;
  const growMm = affordableGrowthMm(board, etchErrorMm);
  const designed = designedResponse(surrogate);
  const scaledBy = (scale: number, hz: Float64Array): Network => {
    const equivalent = { ...process, height: process.height / scale, overEtch: (process.overEtch - growMm) / scale };
    return predict(surrogate, equivalent, hz, 'Next board, predicted from full-wave', slide - Math.log(scale));
  };
  const targetHz = weightedCentreHz(designed);
  let scale = Math.exp(asBuilt.slide + slideAt(surrogate, process));
  for (let round = 0; round < 6; round++) scale *= weightedCentreHz(scaledBy(scale, designed.hz)) / targetHz;
  scale = Math.abs(scale - 1) < LEAST_SCALING ? 1 : Number(scale.toFixed(5));
  if (scale === 1 && growMm === 0) return null;

  const next = withParameters(nextArtwork(board, scale, growMm), process);
  const description = `${board.name}, corrected for its laminate and etching as measured`;
  const predicted = scaledBy(scale, surrogate.s11.hz);
  const { pass, marginDb } = judge(predicted, mask);
  return {
    board: { ...next, name: `${board.name} corrected`, ...(isDesign(next) && { description }) },
    scale,
    growMm,
    uncorrectedMm: Number((etchErrorMm - growMm).toFixed(3)),
    changes: changesBetween(board, next),
    predicted,
    pass,
    marginDb,
  };
}
