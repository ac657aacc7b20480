import { groups } from 'd3-array';
import { weightedCentreHz } from '../compare/agreement.ts';
import { isPassLimit, type LimitMask } from '../compare/limit-mask.ts';
import { displacement } from '../compare/shift.ts';
import type { Board } from '#board/filtenna/board.ts';
import { magnitudes, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { mul, polar } from '#base/math/complex.ts';
import { toDb } from '#rf/decibel.ts';
import { createNetwork, spanOf, type Network, type Origin } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import { connectorReflection, lossAt, nuisancesOf, phaseAt, seenAt } from './bench-model.ts';
import { ambiguousPairs, fittedParameters, namedCauses } from './causes.ts';
import type { ExplainedDiagnosis, FittedParameter } from './diagnosis.ts';
import type { Fit, Sweep } from './fit-board.ts';
import { covers, scaledBand } from './fit-window.ts';
import type { Known } from './known.ts';
import type { Process } from './process.ts';
import { designedResponse, slideAt } from './process-surrogate.ts';
import type { AsBuilt } from './remedy.ts';
import { INTERPOLATED, slideOf } from './sliding-response.ts';
import type { Built } from './unknowns.ts';

export interface DiagnosisInput {
  /** Referred to 50 ohm. */
  readonly measured: Network;
  readonly board: Board;
  readonly mask: LimitMask;
  /** In place of `usualTolerances`. */
  readonly tolerances?: Partial<Process>;
  readonly known?: Known;
}

type Cable = Pick<ExplainedDiagnosis, 'cable' | 'fitted' | 'atBoardEdge'>;

function cableOf({ surrogate, match: { observation, x }, agreement: { span } }: Fit, origin: Origin): Cable {
  const { middleHz, phase, window } = observation;
  const nuisances = nuisancesOf(surrogate, x);
  const fineHz = surrogate.response.hz.filter((value) => value >= span.startHz && value <= span.stopHz);
  const { s11, s21 } = seenAt(surrogate, x, observation, fineHz);
  const plain = (re: Float64Array): ComplexArray => ({ re, im: new Float64Array(re.length) });
  const reflection = plain(magnitudes(s11));
  const fitted = createNetwork(fineHz, s21 ? [reflection, null, plain(s21), null] : [reflection], {
    ...INTERPOLATED,
    label: 'As built, fitted from full-wave',
  });
  const hz = observation.hz.slice(...window);
  const withoutCable = (values: ComplexArray): ComplexArray =>
    mapComplex(values, (value, index) =>
      mul(
        value,
        polar(Math.exp(lossAt(nuisances, hz[index], observation)), -phaseAt(nuisances, hz[index], observation)),
      ),
    );
  const delayNs = phase && 0.5e9 * (phase.removedDelay - nuisances.phaseSlope / (2 * Math.PI * middleHz));
  return {
    cable: {
      delayNs: delayNs && Number(delayNs.toFixed(3)),
      lossDb: Number(toDb(Math.exp(nuisances.loss / 2)).toFixed(2)),
      connectorReflection: Number(connectorReflection(nuisances, observation).toFixed(3)),
    },
    fitted: { ...fitted, hasPhase: false },
    atBoardEdge:
      phase && createNetwork(hz, [withoutCable(phase.values)], { ...origin, label: `${origin.label}, cable removed` }),
  };
}

function caveats({ measured, board }: DiagnosisInput, { cable }: Cable, named: readonly FittedParameter[]): Finding[] {
  const notable = cable.lossDb > 0.15 || Math.abs(cable.delayNs ?? 0) > 0.15;
  const lossier = named.some(({ name, value, nominal }) => name === 'lossTangent' && value > nominal);
  return [
    ...(board.substrate.copperThickness ? [] : [finding(lossier ? 'copperLoss' : 'idealCopper')]),
    ...(measured.origin.kind === 'virtual' ? [finding('virtual')] : []),
    ...(notable ? [finding('cable', cable.delayNs, cable.lossDb)] : []),
    ...(measured.hasPhase ? [] : [finding('noPhase')]),
  ];
}

const isPart = ({ unit }: FittedParameter): boolean => unit !== '' && unit !== 'mm';

export interface Explanation {
  readonly found: Omit<ExplainedDiagnosis, 'fullWaveRuns' | 'confirmed' | 'remedy'>;
  readonly asBuilt: AsBuilt;
  /** The rise of ln f from the design. */
  readonly slide: number;
  /** Something differs from the design, whether or not it can be named. */
  readonly isAtFault: boolean;
}

/** A fit put into values and sentences. */
export function explain(input: DiagnosisInput, fit: Fit, sweep: Sweep): Explanation {
  const { measured, mask } = input;
  const { surrogate, match, posterior, priors, agreement } = fit;
  const { span, disagreements } = agreement;
  const slide = slideOf(surrogate.response, match.x);
  const designedHz = weightedCentreHz(designedResponse(surrogate, sweep.workingHz * Math.exp(-slide)));
  const { shift } = displacement(measured, surrogate.designed, mask.find(isPassLimit));
  const all = fittedParameters(
    surrogate,
    posterior,
    priors,
    shift?.percent ? (100 * shift.hz) / shift.percent : designedHz,
  );
  const named = namedCauses(all);
  const ambiguous = ambiguousPairs(posterior, priors, all);
  const valuesOf = (some: readonly FittedParameter[]): Built =>
    Object.fromEntries(some.map(({ name, value }) => [name, value])) as Built;
  const built = valuesOf(all.filter((one) => !isPart(one)));
  const accounted = slideAt(surrogate, { ...built, ...valuesOf(named.filter(isPart)) });

  const cable = cableOf(fit, measured.origin);
  const inTolerance = named.every(({ value, nominal, tolerance }) => Math.abs(value - nominal) <= tolerance);
  const suspect = all.some(({ faultChance }) => faultChance > 0.5);
  const isAllFitted = covers(scaledBand(span, 0.99, 1.01), { ...spanOf(measured), startHz: sweep.span.startHz });
  const isWhole = isAllFitted && disagreements.length === 0;
  const verdict =
    named.length > 0
      ? finding('causes', named, inTolerance, isWhole, shift)
      : finding(suspect ? 'noSingleCause' : isWhole && !fit.phaseLeftOut ? 'noFault' : 'noFaultInPart');
  const fittedCurves = match.observation.transmission ? 'S11 and S21' : 'S11';
  const found: Explanation['found'] = {
    explained: true,
    parameters: Object.fromEntries(all.map((one) => [one.name, one])) as ExplainedDiagnosis['parameters'],
    causes: named.map(({ name }) => name),
    ambiguous: ambiguous.map(([first, second]) => [first.name, second.name]),
    span,
    unexplained: disagreements,
    shiftHz: shift?.hz ?? Math.round(designedHz * Math.expm1(slide)),
    misfit: Number(agreement.misfit.toFixed(4)),
    ...cable,
    findings: [
      ...(shift ? [finding('sits', shift.hz, shift.percent)] : []),
      verdict,
      finding('span', fittedCurves, span, isAllFitted ? null : spanOf(measured)),
      ...(disagreements.length > 0 ? [finding('unexplained', disagreements)] : []),
      ...(fit.phaseLeftOut ? [finding('phaseLeftOut')] : []),
      ...groups(ambiguous, ([first]) => first).map(([cause, pairs]) =>
        finding(
          'ambiguous',
          cause,
          pairs.map(([, second]) => second),
        ),
      ),
      ...caveats(input, cable, named),
      ...named.filter(isPart).map((part) => finding('replacePart', part)),
    ],
  };
  const asBuilt = {
    built,
    slide: slide - accounted,
    etchAtFault: named.some(({ name }) => name === 'overEtch'),
    designedHz,
  };
  return { found, asBuilt, slide, isAtFault: named.length > 0 || suspect };
}
