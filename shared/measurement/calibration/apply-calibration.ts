import { arg, conj, mul } from '#base/math/complex.ts';
import { at, type ComplexArray } from '#base/math/complex-array.ts';
import { formatBand, type Band } from '#rf/frequency.ts';
import { createNetwork, s11, s21, spanOf, type Network } from '#rf/network.ts';
import { interpolateComplex } from '#rf/resample.ts';
import { UserError } from '#base/user-error.ts';
import {
  calibratedSpan,
  describeCalibration,
  DEVICE_CORRECTION,
  UNCORRECTED,
  type Calibration,
} from './calibration.ts';
import { correctReflection, correctTransmission, errorTerms, type ErrorTerms } from './error-terms.ts';

/** Instruments step in whole hertz, so two sweeps of one span can end a little apart. */
export const SAME_FREQUENCY = 1e-6;

/** A term that turns this far between points shrinks by 0.13 dB midway. */
const COARSE_TURN_DEGREES = 20;

type SweptBand = Band & { readonly points?: number };

export function covers(calibration: Calibration, { startHz, stopHz, points = 0 }: SweptBand): boolean {
  const span = calibratedSpan(calibration);
  // Each rounded step moves the end of either sweep by up to half a hertz.
  const slackHz = Math.max(span.stopHz * SAME_FREQUENCY, (calibration.hz.length + points) / 2);
  return startHz >= span.startHz * (1 - SAME_FREQUENCY) && stopHz <= span.stopHz + slackHz;
}

/** Refuses a span that the calibration does not cover. Call it before sweeping, so as not to waste the sweep. */
export function checkCovers(calibration: Calibration, band: SweptBand): void {
  if (covers(calibration, band)) return;
  throw new UserError(
    'calibration.span',
    `The calibration "${calibration.name}" covers ${formatBand(calibratedSpan(calibration))}, not ${formatBand(band)}. Sweep inside its span, or calibrate again over the wider one.`,
  );
}

/** Whether any of these frequencies falls between the calibration's own. */
export function isInterpolated({ hz: known }: Calibration, hz: Float64Array): boolean {
  let index = 0;
  return hz.some((wanted) => {
    while (index < known.length - 1 && known[index] < wanted * (1 - SAME_FREQUENCY)) index++;
    return Math.abs(known[index] - wanted) > wanted * SAME_FREQUENCY;
  });
}

/** What correction a sweep already holds. */
export function correctionHeld({ origin }: Network): 'none' | 'device' | 'host' {
  if (!origin.calibration) return 'none';
  return origin.calibration.startsWith(DEVICE_CORRECTION) && !origin.calibration.includes(';') ? 'device' : 'host';
}

function checkSuits(sweep: Network, { name, basis, virtual }: Calibration): void {
  const { label, calibration, kind } = sweep.origin;
  const held = correctionHeld(sweep);
  if (held === 'host' || (held === 'device' && basis === 'raw')) {
    throw new UserError(
      'calibration.twice',
      `"${label}" is already corrected by ${calibration}, and "${name}" would correct it twice. Use a raw sweep.`,
    );
  }
  if (held === 'none' && basis === 'device-corrected') {
    throw new UserError(
      'calibration.basis',
      `"${name}" was made on top of ${DEVICE_CORRECTION}, and "${label}" is raw. Switch the instrument's correction on, or calibrate again.`,
    );
  }
  if (kind === 'circuit' || kind === 'fullwave' || !sweep.hasPhase) {
    const cause = sweep.hasPhase ? 'is simulated' : 'has no phase';
    throw new UserError('calibration.trace', `"${label}" ${cause}, so it cannot be corrected. Use a raw sweep.`);
  }
  if (virtual && kind !== 'virtual') {
    throw new UserError(
      'calibration.virtual',
      `"${name}" was made on the virtual analyser and cannot correct a real sweep. Calibrate the real instrument.`,
    );
  }
}

function termsAt(calibration: Calibration, hz: Float64Array): ErrorTerms {
  const { reflection, transmission } = errorTerms(calibration);
  const move = (term: ComplexArray): ComplexArray => interpolateComplex(calibration.hz, term, hz);
  return {
    reflection: {
      directivity: move(reflection.directivity),
      sourceMatch: move(reflection.sourceMatch),
      tracking: move(reflection.tracking),
    },
    transmission: transmission && {
      ...transmission,
      leakage: move(transmission.leakage),
      tracking: move(transmission.tracking),
    },
  };
}

function largestTurnDegrees(calibration: Calibration, { startHz, stopHz }: Band): number {
  const { tracking } = errorTerms(calibration).reflection;
  const { hz } = calibration;
  let largest = 0;
  for (let index = 1; index < hz.length; index++) {
    if (hz[index] < startHz || hz[index - 1] > stopHz) continue;
    largest = Math.max(largest, Math.abs(arg(mul(at(tracking, index), conj(at(tracking, index - 1))))));
  }
  return (largest * 180) / Math.PI;
}

function cautions(sweep: Network, calibration: Calibration, interpolated: boolean): string[] {
  const { name, instrument, basis, readings } = calibration;
  const turn = interpolated ? largestTurnDegrees(calibration, spanOf(sweep)) : 0;
  const other = sweep.origin.instrument;
  return [
    turn > COARSE_TURN_DEGREES &&
      `The calibration's phase turns up to ${Math.round(turn)}° between its points, too far to interpolate well. Calibrate with more points.`,
    instrument && other && instrument !== other && `"${name}" was made on ${instrument}, and this sweep on ${other}.`,
    basis === 'as-found' &&
      correctionHeld(sweep) === 'device' &&
      `"${name}" is applied on top of ${DEVICE_CORRECTION}, as NanoVNA-Saver does. It holds only while that is unchanged.`,
    s21(sweep) && !readings.through && `"${name}" has no through, so S21 is not corrected by it.`,
  ].filter((caution) => typeof caution === 'string');
}

/** Corrects S11, and S21 where the calibration has a through. It refuses to correct twice or to extrapolate. */
export function applyCalibration(sweep: Network, calibration: Calibration): Network {
  checkSuits(sweep, calibration);
  checkCovers(calibration, { ...spanOf(sweep), points: sweep.hz.length });
  const { reflection, transmission } = termsAt(calibration, sweep.hz);
  const corrected = correctReflection(reflection, s11(sweep));
  const forward = s21(sweep);
  const through = forward && transmission ? correctTransmission(reflection, transmission, forward, corrected) : forward;

  const interpolated = isInterpolated(calibration, sweep.hz);
  const ours = `${describeCalibration(calibration)}${interpolated ? ', interpolated' : ''}`;
  const { warnings: earlier = [], ...origin } = sweep.origin;
  const warnings = [
    ...earlier.filter((warning) => !warning.startsWith(UNCORRECTED)),
    ...cautions(sweep, calibration, interpolated),
  ];
  return createNetwork(sweep.hz, through ? [corrected, null, through, null] : [corrected], {
    ...origin,
    calibration: [origin.calibration, ours].filter(Boolean).join('; '),
    ...(warnings.length > 0 && { warnings }),
  });
}
