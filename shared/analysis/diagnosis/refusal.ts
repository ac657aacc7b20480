import { extent, max, median, quantile } from 'd3-array';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { findDips, mainDip } from '../compare/dips.ts';
import { magnitudeCurve, noiseFromThirdDifferences } from '../compare/magnitude-curve.ts';
import { drawnPcb, isDesign, type Board } from '#board/filtenna/board.ts';
import { toDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { s21, spanOf, type Network } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import { magnitudes } from '#base/math/complex-array.ts';
import { nuisancesOf } from './bench-model.ts';
import { MOST_MISFIT, type Trial } from './fit-agreement.ts';
import { curvesOf, skirtRippleAt } from './fit-errors.ts';
import { cropped, responseWindow } from './fit-window.ts';
import { seenPriors } from './search-causes.ts';
import { etchRoomOf } from './unknowns.ts';

const LEAST_POINTS = 12;
/** A calibrated passive board reads up to a few tenths of a dB above zero, and no more. */
const MOST_REFLECTION = 1.08;
/** A flat line passes close to a shallow ripple, so the misfit must also be small beside the sweep's own depth. */
const mostMisfitFor = (depth: number): number => Math.min(MOST_MISFIT, 0.1 * depth);
/** In a passband S11 is small, and a launch that the artwork lacks shows in full. Where S21 fits, that is reported. */
const MOST_LAUNCH_MISFIT = 0.12;
/** A cause that leaves more of the sweep than this unexplained is no cause. */
const MOST_STRAY_SHARE = 1 / 3;
/** As rms. A calibration's residual errors leave about half of this. */
const MOST_RIPPLE = 0.03;
/** Half as much again is believed where S21 bears the fit out. */
const MOST_CONNECTOR_REFLECTION = 0.12;
/** There and back, in nepers: 3.5 dB each way. */
const MOST_LOSS = 0.8;
/** The causes together, in standard deviations of a faulty board. */
const MOST_SURPRISE = 4;
/** Solder or a sliver of copper can bridge a gap this narrow unnoticed. */
const BRIDGEABLE_MM = 0.6;

function gapChecks(board: Board): Finding[] {
  const { gapMm } = etchRoomOf(board);
  return [gapMm < BRIDGEABLE_MM ? finding('checkGaps', gapMm) : finding('checkCopper')];
}

const LEAST_TRANSMISSION = 0.03;

/** How far |S21| rises and falls; zero when the sweep or the board has none worth the name. */
function transmissionRange(measured: Network, board: Board): number {
  const through = drawnPcb(board).ports.length > 1 && s21(measured);
  const [low = 0, high = 0] = through ? extent(magnitudes(through)) : [];
  return high > LEAST_TRANSMISSION ? high - low : 0;
}

/** Why this sweep is not worth a single full-wave run, and what to check; null if it is. `span` is where it must respond. */
export function refuseSweep(measured: Network, board: Board, span: Band): Finding[] | null {
  if (isUncorrected(measured)) return [finding('uncorrected'), finding('checkCalibration')];
  const inSpan = cropped(measured, span);
  if (inSpan.hz.length === 0) return [finding('wrongSpan', spanOf(measured), span), finding('checkSpan', span)];
  if (inSpan.hz.length < LEAST_POINTS) return [finding('tooFewPoints', inSpan.hz.length), finding('checkSpan', span)];
  const curve = magnitudeCurve(inSpan);
  const top = (quantile(curve.magnitude, 0.98) ?? 0) - 2 * noiseFromThirdDifferences(curve.magnitude);
  if (top > MOST_REFLECTION) return [finding('gain', toDb(max(curve.magnitude) ?? top)), finding('checkCalibration')];
  if (findDips(curve).length > 0) {
    const points = cropped(inSpan, responseWindow(inSpan)).hz.length;
    return points < LEAST_POINTS ? [finding('tooFewPoints', points), finding('checkSpan', span)] : null;
  }
  if (transmissionRange(isDesign(board) ? inSpan : measured, board) > LEAST_TRANSMISSION) return null;
  if (top < 0.2) return [finding('absorbsAll'), finding('checkBoard', board.name), finding('checkSpan', span)];
  const elsewhere = mainDip(findDips(magnitudeCurve(measured)));
  if (elsewhere && elsewhere.db < -6)
    return [finding('resonatesElsewhere', elsewhere.hz, span), finding('checkBoard', board.name), ...gapChecks(board)];
  return [
    finding('noResonance', toDb(median(curve.magnitude) ?? 0)),
    finding('checkConnector'),
    ...gapChecks(board),
    finding('checkSpan', span),
  ];
}

/** Whether each curve, S11 and then any S21, is matched as a true cause would match it. */
function matchedCurves({ match, agreement }: Trial, leniency: number): boolean[] {
  return curvesOf(match.observation).map(({ depth }, curve) => {
    const strays = agreement.strayShares[curve] > MOST_STRAY_SHARE || agreement.straysInResponse[curve];
    return agreement.mainMisfits[curve] <= leniency * mostMisfitFor(depth) && (leniency > 1 || !strays);
  });
}

/** With nothing left over in S11, so that its phase has earned its place in the fit. */
export const matchesReflection = (trial: Trial, leniency: number): boolean => matchedCurves(trial, leniency)[0];

export const boardChecks = (board: Board): Finding[] => [finding('checkBoard', board.name), ...gapChecks(board)];
export const BENCH_CHECKS = [finding('checkCalibration'), finding('checkConnector')];

/** Why this is no explanation, and what to check; null if it is one. */
export function refuseFit(trial: Trial, board: Board, leniency = 1): Finding[] | null {
  const { surrogate, priors, match, agreement } = trial;
  const { observation, x } = match;
  const ripple = skirtRippleAt(surrogate, observation, x);
  const { loss, connectorRe, connectorIm } = nuisancesOf(surrogate, x);
  const ofBoard = [
    ...(priors.some(({ known }) => known) ? [finding('checkKnown')] : []),
    ...boardChecks(board),
    ...(drawnPcb(board).parts.length > 0 ? [finding('checkParts')] : []),
  ];
  const [byReflection, byTransmission] = matchedCurves(trial, leniency);
  const badBench =
    loss > MOST_LOSS ||
    Math.exp(-loss) > MOST_REFLECTION ||
    Math.hypot(connectorRe, connectorIm) > MOST_CONNECTOR_REFLECTION * (byTransmission ? 1.5 : 1);
  const checks = badBench || ripple > MOST_RIPPLE ? [...BENCH_CHECKS, ...ofBoard] : [...ofBoard, ...BENCH_CHECKS];

  const [ofReflection, ofTransmission = 0] = agreement.mainMisfits;
  const matched = byTransmission
    ? ofReflection <= leniency * MOST_LAUNCH_MISFIT
    : byReflection && ofTransmission <= leniency * MOST_MISFIT;
  if (!matched) {
    const most = mostMisfitFor(observation.reflection.depth);
    const misfit = Math.max(ofReflection, ofTransmission);
    if (misfit <= most) return [finding('disagrees', agreement.disagreements), ...checks];
    const copperMayHelp = !board.substrate.copperThickness && !badBench && ripple <= MOST_RIPPLE && misfit < 1.4 * most;
    return [finding('noFit', misfit, most), ...(copperMayHelp ? [finding('checkThickness')] : []), ...checks];
  }
  if (ripple > MOST_RIPPLE && !byTransmission) return [finding('ripple', toDb(1 + ripple)), ...checks];
  if (badBench) return [finding('implausibleBench'), ...checks];
  const surprise = Math.hypot(
    ...seenPriors(surrogate, priors)
      .slice(0, priors.length)
      .map(({ mean, sigma }, i) => (x[i] - mean) / sigma),
  );
  return surprise > MOST_SURPRISE ? [finding('implausibleBoard'), ...checks] : null;
}
