import { formatBand, type Band, type Grid } from '#rf/frequency.ts';
import { SAME_FREQUENCY } from '../calibration/apply-calibration.ts';
import { UNCORRECTED } from '../calibration/calibration.ts';

/** The warning begins with this. */
export const OUTSIDE_CALIBRATION = `${UNCORRECTED} outside the analyser's calibrated span`;

/** Beyond its calibration an instrument silently holds the end terms, and still calls the data corrected. */
export function leavesSpan({ startHz, stopHz, points }: Grid, span: Band): boolean {
  const slackHz = Math.max(span.stopHz * SAME_FREQUENCY, points);
  return startHz < span.startHz * (1 - SAME_FREQUENCY) || stopHz > span.stopHz + slackHz;
}

export const outsideCalibrationWarning = (sweep: Band, panelSpan: Band): string =>
  `${OUTSIDE_CALIBRATION}: its own span is ${formatBand(panelSpan)}, so its calibration probably does not cover ${formatBand(sweep)}. Calibrate over this span. If its calibration does cover it, widen the span on the analyser and sweep again.`;
