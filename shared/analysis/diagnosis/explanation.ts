import { rollups } from 'd3-array';
import { weightedCentreHz } from '../compare/agreement.ts';
import type { LimitMask } from '../compare/limit-mask.ts';
import type { Board } from '#board/filtenna/board.ts';
import { magnitudes, mapComplex } from '#base/math/complex-array.ts';
import { mul, polar } from '#base/math/complex.ts';
import { toDb } from '#rf/decibel.ts';
import { createNetwork, type Network, type Origin } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import { remedyFindings, trimFindings } from './advice.ts';
import { misfitAt, nuisancesOf, seenAt } from './bench-model.ts';
import { ambiguousPairs, fittedParameters, namedCauses } from './causes.ts';
import type { ExplainedDiagnosis } from './diagnosis.ts';
import type { Fit } from './posterior.ts';
import { byCause, CAUSES, type Process } from './process.ts';
import { remedyFor } from './remedy.ts';
import { slideOf } from './sliding-response.ts';
import { designedResponse, INTERPOLATED, predict, slideAt } from './process-surrogate.ts';

export interface DiagnosisInput {
  /** Referred to 50 ohm. */
  readonly measured: Network;
  readonly board: Board;
  readonly mask: LimitMask;
  /** In place of `usualTolerances`. */
  readonly tolerances?: Partial<Process>;
}

type Cable = Pick<ExplainedDiagnosis, 'cable' | 'fitted' | 'atBoardEdge'>;

function cableOf({ surrogate, match, posterior }: Fit, origin: Origin): Cable {
  const { hz, middleHz, hasPhase, removedDelay, values } = match.observation;
  const { loss, lossSlope, phase, phaseSlope, connectorRe, connectorIm } = nuisancesOf(posterior.x);
  const fineHz = surrogate.s11.hz.filter((value) => value >= hz[0] && value <= hz[hz.length - 1]);
  const re = magnitudes(seenAt(surrogate, posterior.x, fineHz, middleHz));
  const fitted = createNetwork(fineHz, [{ re, im: new Float64Array(re.length) }], {
    ...INTERPOLATED,
    label: 'As built, fitted from full-wave',
  });
  const withoutCable = mapComplex(values, (value, index) => {
    const offset = hz[index] / middleHz - 1;
    return mul(value, polar(Math.exp(loss + lossSlope * offset), -phase - phaseSlope * offset));
  });
  const delayNs = 0.5e9 * (removedDelay - phaseSlope / (2 * Math.PI * middleHz));
  return {
    cable: {
      delayNs: hasPhase ? Number(delayNs.toFixed(3)) : null,
      lossDb: Number(toDb(Math.exp(loss / 2)).toFixed(2)),
      connectorReflection: Number(Math.hypot(connectorRe, connectorIm).toFixed(3)),
    },
    fitted: { ...fitted, hasPhase: false },
    atBoardEdge: hasPhase
      ? createNetwork(hz, [withoutCable], { ...origin, label: `${origin.label}, cable removed` })
      : null,
  };
}

function caveats({ measured }: DiagnosisInput, { cable }: Cable): Finding[] {
  const notable = cable.lossDb > 0.15 || Math.abs(cable.delayNs ?? 0) > 0.15;
  return [
    ...(measured.origin.kind === 'virtual' ? [finding('virtual')] : []),
    ...(notable ? [finding('cable', cable.delayNs, cable.lossDb)] : []),
    ...(measured.hasPhase ? [] : [finding('noPhase')]),
  ];
}

/** A fit put into values and sentences. */
export function explain(
  input: DiagnosisInput,
  tolerances: Process,
  fit: Fit,
): Omit<ExplainedDiagnosis, 'fullWaveRuns' | 'confirmed'> {
  const { measured, board, mask } = input;
  const { surrogate, match, posterior } = fit;
  const centreHz = weightedCentreHz(designedResponse(surrogate));
  const parameters = fittedParameters(surrogate, posterior, tolerances, centreHz);
  const process = byCause((cause) => parameters[cause].value);
  const causes = namedCauses(parameters);
  const ambiguous = ambiguousPairs(match, fit.priors, causes);
  const slide = slideOf(surrogate.s11, posterior.x);
  const solverSlide = slide - slideAt(surrogate, process);
  const shiftHz = Math.round(centreHz * Math.expm1(slide));
  const remedy = remedyFor(
    board,
    surrogate,
    { process, slide: solverSlide, etchAtFault: causes.includes('overEtch') },
    mask,
  );
  const builtAt = (by: number): Network => predict(surrogate, process, surrogate.s11.hz, 'As built', solverSlide + by);
  const cable = cableOf(fit, measured.origin);
  const named = causes.map((cause) => ({ cause, ...parameters[cause] }));
  const inTolerance = named.every(({ value, nominal, tolerance }) => Math.abs(value - nominal) <= tolerance);
  const lossier = named.some(({ cause, value, nominal }) => cause === 'lossTangent' && value > nominal);
  const suspect = CAUSES.some((cause) => parameters[cause].faultChance > 0.5);
  const rivals = rollups(
    ambiguous,
    (pairs) => pairs.map(([, second]) => second),
    ([first]) => first,
  );
  return {
    explained: true,
    parameters,
    causes,
    ambiguous,
    shiftHz,
    misfit: Number(misfitAt(surrogate, match.observation, posterior.x).toFixed(4)),
    ...cable,
    remedy,
    findings: [
      finding('sits', shiftHz, 100 * Math.expm1(slide)),
      named.length > 0 ? finding('causes', named, inTolerance) : finding(suspect ? 'noSingleCause' : 'noFault'),
      ...rivals.map(([cause, others]) => finding('ambiguous', cause, others)),
      ...(board.substrate.copperThickness ? [] : [finding(lossier ? 'copperLoss' : 'idealCopper')]),
      ...remedyFindings(board, remedy, surrogate.designed, mask),
      ...trimFindings(board, builtAt, slide, mask),
      ...caveats(input, cable),
    ],
  };
}
