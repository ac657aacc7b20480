import { formatBand, type Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { SENTENCES } from '../wording/sentences.ts';
import { curveDifference, type CurveDifference } from './curve-difference.ts';
import { pairDips, type DipPair } from './dip-pairs.ts';
import { mainDip, type Dip } from './dips.ts';
import { frequencyShiftHz } from './frequency-shift.ts';
import { limitCurve } from './limit-check.ts';
import { ISM_MASK, type LimitMask } from './limit-mask.ts';
import { magnitudeCurve } from './magnitude-curve.ts';
import { judge, type Verdict } from './verdict.ts';

/** Its own `rmsError` and `fsv` are of S11 as the curves lie. */
export interface Comparison extends CurveDifference {
  /** Whether the measurement meets the limits. */
  readonly pass: boolean;
  /** Measured minus simulated; null unless both curves have a dip. */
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

const inside = (dips: readonly Dip[], { startHz, stopHz }: Band, shiftHz: number): Dip[] =>
  dips.filter(({ hz }) => hz + shiftHz >= startHz && hz + shiftHz <= stopHz);

/** Works on magnitudes, so neither trace needs phase, and their grids and spans may differ. */
export function compare(measured: Network, simulated: Network, mask: LimitMask = ISM_MASK): Comparison {
  const [ours, theirs] = [magnitudeCurve(measured), magnitudeCurve(simulated)];
  const difference = curveDifference(ours, theirs);
  if (!difference) {
    throw new UserError(
      'compare.no-overlap',
      `"${measured.origin.label}" covers ${formatBand(spanOf(measured))} and "${simulated.origin.label}" covers ${formatBand(spanOf(simulated))}, so they share no frequencies. Sweep or simulate the same span.`,
    );
  }
  const [ourVerdict, theirVerdict] = [judge(measured, mask), judge(simulated, mask)];
  // Start from the narrower trace, since the wider one may show resonances that the other never reaches.
  const ourSpanIsWider = ours.hz[0] * theirs.hz[theirs.hz.length - 1] < theirs.hz[0] * ours.hz[ours.hz.length - 1];
  const [lead, other] = ourSpanIsWider ? [theirVerdict, ourVerdict] : [ourVerdict, theirVerdict];
  const leadHz = lead.resonanceHz;
  const otherHz = leadHz === null ? undefined : mainDip(other.dips, { startHz: leadHz, stopHz: leadHz })?.hz;

  let shift = null;
  if (leadHz !== null && otherHz !== undefined) {
    const [ourHz, theirHz] = ourSpanIsWider ? [otherHz, leadHz] : [leadHz, otherHz];
    const hz = Math.round(frequencyShiftHz(ours, ourHz, theirs, theirHz));
    shift = { hz, percent: (100 * hz) / theirHz };
  }
  const shape = shift && curveDifference(ours, theirs, shift.hz);
  const [ourS21, theirS21] = [limitCurve(measured, 'S21'), limitCurve(simulated, 'S21')];
  const byHz = shift?.hz ?? 0;
  return {
    pass: ourVerdict.pass,
    shiftHz: shift?.hz ?? null,
    shiftPercent: shift?.percent ?? null,
    ...difference,
    shape,
    transmission: ourS21 && theirS21 && curveDifference(ourS21, theirS21),
    dips: pairDips(
      inside(ourVerdict.dips, spanOf(simulated), -byHz),
      inside(theirVerdict.dips, spanOf(measured), byHz),
      byHz,
    ),
    measured: ourVerdict,
    simulated: theirVerdict,
    sentence: shift
      ? SENTENCES.shifted(shift.hz, shift.percent, (shape ?? difference).rmsError)
      : SENTENCES.noShift(ourVerdict.resonanceHz === null ? 'sweep' : 'simulation'),
  };
}
