import { formatBand } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { VERDICTS } from '../wording/verdicts.ts';
import { curveDifference, type CurveDifference } from './curve-difference.ts';
import { clearDips } from './curve-figures.ts';
import type { DipPair } from './dip-pairs.ts';
import { limitCurve } from './limit-check.ts';
import { isPassLimit, type Limit, type LimitMask } from './limit-mask.ts';
import { comparedCurves, displacement } from './shift.ts';
import { usualMask } from './usual-limits.ts';
import { judge, type JudgeOptions, type Verdict } from './verdict.ts';

/** Its own `rmsError` and `fsv` are of `parameter`, as measured. */
export interface Comparison extends CurveDifference {
  /** S21 when a trace holds no S11. */
  readonly parameter: Limit['parameter'];
  /** Whether the measurement meets the limits. */
  readonly pass: boolean;
  /** Measured minus simulated; null without a dip or an edge in both, or when no one shift describes the difference. */
  readonly shiftHz: number | null;
  readonly shiftPercent: number | null;
  /** What is left once the shift is taken out. */
  readonly shape: CurveDifference | null;
  /** The same two figures for S21, when both have it. */
  readonly transmission: CurveDifference | null;
  readonly dips: readonly DipPair[];
  readonly measured: Verdict;
  readonly simulated: Verdict;
  readonly sentence: string;
}

/** Works on magnitudes, so neither trace needs phase, and their grids and spans may differ. */
export function compare(
  measured: Network,
  simulated: Network,
  mask: LimitMask = usualMask(null, [measured, simulated]),
  options: JudgeOptions = {},
): Comparison {
  const { name: parameter, curves } = comparedCurves(measured, simulated);
  const [ours, theirs] = curves;
  const difference = curveDifference(ours, theirs);
  if (!difference) {
    throw new UserError(
      'compare.no-overlap',
      `"${measured.origin.label}" covers ${formatBand(spanOf(measured))} and "${simulated.origin.label}" covers ${formatBand(spanOf(simulated))}, so they share no frequencies. Sweep or simulate the same span.`,
    );
  }
  const [ourVerdict, theirVerdict] = [judge(measured, mask, options), judge(simulated, mask, options)];
  const { shift, conflict, dips } = displacement(measured, simulated, mask.find(isPassLimit));
  const shape = shift && curveDifference(ours, theirs, shift.hz);
  const [ourS21, theirS21] = [limitCurve(measured, 'S21'), limitCurve(simulated, 'S21')];
  const dipCounts = [ourVerdict, theirVerdict].map((verdict) => clearDips(verdict).length);
  const withoutShift = (): string =>
    conflict.length > 0
      ? VERDICTS.noOneShift(conflict)
      : parameter === 'S21'
        ? VERDICTS.noEdge()
        : VERDICTS.noShift(ourVerdict.resonanceHz === null ? 'sweep' : 'simulation');
  return {
    parameter,
    pass: ourVerdict.pass,
    shiftHz: shift?.hz ?? null,
    shiftPercent: shift?.percent ?? null,
    ...difference,
    shape,
    transmission: ourS21 && theirS21 && curveDifference(ourS21, theirS21),
    dips,
    measured: ourVerdict,
    simulated: theirVerdict,
    sentence: shift ? VERDICTS.shifted(shift, (shape ?? difference).rmsError, dipCounts) : withoutShift(),
  };
}
