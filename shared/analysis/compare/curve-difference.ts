import { mean } from 'd3-array';
import { toDb } from '#rf/decibel.ts';
import { gridFrequencies, type Band } from '#rf/frequency.ts';
import { interpolate } from '#rf/resample.ts';
import { featureSelectiveValidation, FSV_LEAST_POINTS, type Fsv } from './fsv.ts';
import { RESIDUAL_ERRORS } from './instrument-uncertainty.ts';
import type { MagnitudeCurve } from './magnitude-curve.ts';

export interface CurveDifference {
  /** What both curves cover. */
  readonly span: Band;
  /** Of linear magnitude. */
  readonly rmsError: number;
  /** Of the curves in dB; null with too few points. */
  readonly fsv: Fsv | null;
}

const MOST_POINTS = 2001;

/** On the coarser of the two grids, with `b` moved up by `shiftHz`. Null when they share no frequencies. */
export function curveDifference(a: MagnitudeCurve, b: MagnitudeCurve, shiftHz = 0): CurveDifference | null {
  const curves = [a, { ...b, hz: b.hz.map((hz) => hz + shiftHz) }];
  const span = {
    startHz: Math.max(1, ...curves.map(({ hz }) => hz[0])),
    stopHz: Math.min(...curves.map(({ hz }) => hz[hz.length - 1])),
  };
  if (!(span.stopHz > span.startHz)) return null;
  const inSpan = curves.map(({ hz }) => hz.filter((value) => value >= span.startHz && value <= span.stopHz).length);
  const points = Math.max(2, Math.min(MOST_POINTS, ...inSpan));
  const grid = gridFrequencies({ ...span, points });
  const [first, second] = curves.map(({ hz, magnitude }) => interpolate(hz, magnitude, grid));
  // Below the analyser's directivity a dip's depth means nothing, so it must not sway the grade.
  const inDb = (values: Float64Array): Float64Array =>
    values.map((value) => toDb(Math.max(value, RESIDUAL_ERRORS.directivity)));
  return {
    span,
    rmsError: Math.sqrt(mean(first, (value, index) => (value - second[index]) ** 2) ?? 0),
    fsv: points >= FSV_LEAST_POINTS ? featureSelectiveValidation(inDb(first), inDb(second)) : null,
  };
}
