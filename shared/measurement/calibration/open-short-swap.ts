import { median } from 'd3-array';
import { abs, complex, div, sub } from '#base/math/complex.ts';
import { at, mapComplex, type ComplexArray } from '#base/math/complex-array.ts';
import { interpolateComplex } from '#rf/resample.ts';
import { covers } from './apply-calibration.ts';
import { calibratedSpan, type Calibration } from './calibration.ts';
import { errorTerms } from './error-terms.ts';
import { fitPhaseLine } from './phase-line.ts';

const NEAR = 0.25;
const SURE_RADIANS = Math.PI / 6;

const trackingOf = (calibration: Calibration): ComplexArray => errorTerms(calibration).reflection.tracking;

/** Undefined when the cable or the instrument has changed too much to tell. */
function isInverseOf(calibration: Calibration, earlier: Calibration): boolean | undefined {
  const comparable = earlier.instrument === calibration.instrument && earlier.basis === calibration.basis;
  if (!comparable || !covers(earlier, calibratedSpan(calibration))) return undefined;
  const before = interpolateComplex(earlier.hz, trackingOf(earlier), calibration.hz);
  const ratio = mapComplex(trackingOf(calibration), (value, index) => div(value, at(before, index)));
  const isNear = (target: number): boolean =>
    (median(calibration.hz, (_, index) => abs(sub(at(ratio, index), complex(target)))) ?? Infinity) < NEAR;
  return isNear(-1) ? true : isNear(1) ? false : undefined;
}

/**
 * Swapping the open and the short only turns the tracking term by 180°, which no check of the readings alone can
 * refuse. So this is a warning, from an earlier calibration of the same instrument, or else from the rule that a
 * cable's phase runs to 0° at 0 Hz.
 */
export function openShortSwapWarning(
  calibration: Calibration,
  earlier: readonly Calibration[] = [],
): string | undefined {
  const effect = 'A swap turns every phase by 180°. Check the two standards.';
  for (const other of earlier) {
    const inverse = isInverseOf(calibration, other);
    if (inverse === false) return undefined;
    if (inverse) return `The open and the short read the other way round from "${other.name}". ${effect}`;
  }
  if (calibration.hz.length < 5) return undefined;
  const { radiansAtDc, doubtRadians } = fitPhaseLine(calibration.hz, trackingOf(calibration));
  if (doubtRadians > 2 * SURE_RADIANS || Math.abs(radiansAtDc) < Math.PI - SURE_RADIANS) return undefined;
  return `The open and the short may be swapped, unless this instrument's raw data is inverted. ${effect}`;
}
