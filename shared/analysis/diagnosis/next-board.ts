import type { Network } from '#rf/network.ts';
import { judge } from '../compare/verdict.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import { remedyFindings, stretchTrimFindings, trimFindings } from './advice.ts';
import type { Remedy } from './diagnosis.ts';
import type { DiagnosisInput, Explanation } from './explanation.ts';
import type { Fit } from './fit-board.ts';
import { predict } from './process-surrogate.ts';
import { scaledRemedy } from './remedy.ts';
import type { StretchModel } from './stretch-model.ts';
import { stretchRemedy, type SpareRun } from './stretch-remedy.ts';

export interface NextBoard {
  readonly remedy: Remedy | null;
  readonly findings: readonly Finding[];
}

/** Null for a board without stretches. */
export type SolveStretches = () => Promise<StretchModel | null>;

/** What to change, on the next board and on this one. */
export async function nextBoard(
  { board, measured, mask }: DiagnosisInput,
  { surrogate, agreement }: Fit,
  { asBuilt, slide, isAtFault, found }: Explanation,
  solveStretches: SolveStretches,
  spareRun: SpareRun,
): Promise<NextBoard> {
  // A response that is itself partly unexplained is moved only for a cause that moves it.
  if (agreement.straysInResponse.includes(true) && found.causes.every((cause) => cause === 'lossTangent'))
    return { remedy: null, findings: [finding('findTheRest')] };

  const outlook = { board, measured, designed: surrogate.designed, mask };
  const { outcome, pass } = judge(measured, mask);
  if (!isAtFault && outcome !== 'fail') return { remedy: null, findings: remedyFindings(outlook, null) };

  const scaled = scaledRemedy(board, surrogate, asBuilt, mask);
  const model = await solveStretches();
  if (!model) {
    const slidBy = (by: number): Network =>
      predict(surrogate, asBuilt.built, surrogate.response.hz, 'As built', asBuilt.slide + by);
    return {
      remedy: scaled,
      findings: [...remedyFindings(outlook, scaled), ...trimFindings(board, slidBy, slide, mask)],
    };
  }
  const stretched = await stretchRemedy(board, { surrogate, model }, asBuilt, mask, spareRun);
  // Whoever marked a stretch wants only that moved, unless it takes more to pass.
  if (scaled?.pass && !(stretched?.pass ?? pass)) return { remedy: scaled, findings: remedyFindings(outlook, scaled) };
  const trim = stretched ? stretchTrimFindings(outlook, stretched) : [];
  return { remedy: stretched, findings: [...remedyFindings(outlook, stretched), ...trim] };
}
