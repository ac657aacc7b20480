import { max, median, quantile, sum } from 'd3-array';
import { UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { findDips, mainDip } from '../compare/dips.ts';
import { magnitudeCurve, noiseFromThirdDifferences } from '../compare/magnitude-curve.ts';
import { pcbOf, type Board } from '#board/filtenna/board.ts';
import { toDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { finding, type Finding } from '../wording/sentences.ts';
import { misfitAt, nuisancesOf, skirtRippleAt } from './bench-model.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';
import { cropped, responseWindow } from './fit-window.ts';
import type { Fit } from './posterior.ts';

const LEAST_POINTS = 12;
/** A calibrated passive board reads up to a few tenths of a dB above zero, and no more. */
const MOST_REFLECTION = 1.08;
/** Two good solvers differ by about 0.03 rms on one board, before any fit. */
const MOST_MISFIT = 0.05;
/** A flat line passes close to a shallow ripple, so the misfit must also be small beside the sweep's own depth. */
const MOST_MISFIT_PER_DEPTH = 0.1;
/** As rms. A calibration's residual errors leave about half of this. */
const MOST_RIPPLE = 0.03;
const MOST_CONNECTOR_REFLECTION = 0.12;
/** There and back, in nepers: 3.5 dB each way. */
const MOST_LOSS = 0.8;
/** The causes together, in standard deviations of a faulty board. */
const MOST_SURPRISE = 4;
/** Solder or a sliver of copper can bridge a gap this narrow unnoticed. */
const BRIDGEABLE_MM = 0.6;

function gapChecks(board: Board): Finding[] {
  const { gapMm } = finestFeatures(pcbOf(board));
  return [gapMm < BRIDGEABLE_MM ? finding('checkGaps', gapMm) : finding('checkCopper')];
}

/** Why this sweep is not worth a single full-wave run, and what to check; null if it is. */
export function refuseSweep(measured: Network, board: Board, span: Band): Finding[] | null {
  if (measured.origin.warnings?.some((warning) => warning.startsWith(UNCORRECTED)))
    return [finding('uncorrected'), finding('checkCalibration')];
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

/** Why the unknowns `x` are no explanation, and what to check; null if they are one. */
export function refuseFit(
  { surrogate, priors, match }: Omit<Fit, 'posterior'>,
  x: readonly number[],
  board: Board,
  leniency = 1,
): Finding[] | null {
  const misfit = misfitAt(surrogate, match.observation, x);
  const ripple = skirtRippleAt(surrogate, match.observation, x);
  const { loss, connectorRe, connectorIm } = nuisancesOf(x);
  const [ofBoard, ofBench] = [
    [finding('checkBoard', board.name), ...gapChecks(board)],
    [finding('checkCalibration'), finding('checkConnector')],
  ];
  const badBench =
    loss > MOST_LOSS ||
    Math.exp(-loss) > MOST_REFLECTION ||
    Math.hypot(connectorRe, connectorIm) > MOST_CONNECTOR_REFLECTION;
  const checks = badBench || ripple > MOST_RIPPLE ? [...ofBench, ...ofBoard] : [...ofBoard, ...ofBench];
  const depth = 1 - Math.sqrt(1 - (max(match.observation.activity) ?? 0));
  const mostMisfit = Math.min(MOST_MISFIT, MOST_MISFIT_PER_DEPTH * depth);
  const copperMayHelp =
    !board.substrate.copperThickness && !badBench && ripple <= MOST_RIPPLE && misfit < 1.4 * mostMisfit;
  if (!(misfit <= leniency * mostMisfit))
    return [finding('noFit', misfit, mostMisfit), ...(copperMayHelp ? [finding('checkThickness')] : []), ...checks];
  if (ripple > MOST_RIPPLE) return [finding('ripple', toDb(1 + ripple)), ...checks];
  if (badBench) return [finding('implausibleBench'), ...checks];
  const surprise = Math.sqrt(sum(priors, ({ faultySigma }, cause) => (x[cause] / faultySigma) ** 2));
  return surprise > MOST_SURPRISE ? [finding('implausibleBoard'), ...checks] : null;
}
