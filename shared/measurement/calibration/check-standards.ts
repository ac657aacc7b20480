import { median, range } from 'd3-array';
import { abs, sub } from '#base/math/complex.ts';
import { at, magnitudes, type ComplexArray } from '#base/math/complex-array.ts';
import { toDb } from '#rf/decibel.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { UserError } from '#base/user-error.ts';
import { REFLECT_STANDARDS, type Readings, type ReflectStandard } from './calibration.ts';
import { errorTerms } from './error-terms.ts';
import type { Kit } from './kit.ts';

/** Two readings are alike when they differ by less than this share of the largest reading, or than the noise. */
const ALIKE_SHARE = 0.05;
const NOISE = 0.005;
/** A through reads above -40 dB on any working instrument, and leakage well below it. */
const WEAKEST_THROUGH = 0.01;

export const typicalSize = (values: ComplexArray): number => median(magnitudes(values)) ?? 0;

function readAlike(readings: Partial<Readings>, first: ComplexArray, second: ComplexArray): boolean {
  const known = REFLECT_STANDARDS.flatMap((standard) => readings[standard] ?? []);
  const alike = range(first.re.length).filter((index) => {
    const largest = Math.max(...known.map((values) => abs(at(values, index))));
    return abs(sub(at(first, index), at(second, index))) < Math.max(ALIKE_SHARE * largest, NOISE);
  });
  return alike.length > first.re.length / 2;
}

function checkChanged(readings: Partial<Readings>): void {
  for (const [index, later] of REFLECT_STANDARDS.entries()) {
    for (const earlier of REFLECT_STANDARDS.slice(0, index)) {
      if (!readings[earlier] || !readings[later] || !readAlike(readings, readings[earlier], readings[later])) continue;
      throw new UserError(
        'calibration.unchanged',
        `The ${earlier} and the ${later} read alike, so the standard was not changed between them. Check which is attached and measure it again.`,
      );
    }
  }
}

function checkSolvable(hz: Float64Array, readings: Readings, kit: Kit): void {
  const { sourceMatch, tracking } = errorTerms({ hz, readings, kit }).reflection;
  const singular = magnitudes(tracking).findIndex((size) => !(size > 1e-12 && size < Infinity));
  if (singular >= 0) {
    throw new UserError(
      'calibration.singular',
      `The standards cannot be told apart at ${formatFrequency(hz[singular])}. Check the kit, and calibrate over a span that the instrument can measure.`,
    );
  }
  // Exchanging the load with either other standard always gives a port that reflects more than it receives.
  if (typicalSize(sourceMatch) <= 1) return;
  const suspect: ReflectStandard = typicalSize(readings.short) < typicalSize(readings.open) ? 'short' : 'open';
  throw new UserError(
    'calibration.swapped',
    `The load and the ${suspect} seem to be swapped: no real port would give these readings. Measure both again.`,
  );
}

function checkTransmission({ through, isolation }: Partial<Readings>): void {
  if (through && typicalSize(through) < WEAKEST_THROUGH) {
    throw new UserError(
      'calibration.no-through',
      `The through passes only ${Math.round(toDb(typicalSize(through)))} dB. Join port 1 to port 2 and measure it again.`,
    );
  }
  if (through && isolation && typicalSize(isolation) > typicalSize(through) / 10) {
    throw new UserError(
      'calibration.unchanged',
      'The isolation reads nearly as strong as the through. Part the two ports, terminate them and measure it again.',
    );
  }
}

/** Refuses readings that cannot be what they are called. It takes any of them, so each step can be checked at once. */
export function checkReadings(hz: Float64Array, readings: Partial<Readings>, kit: Kit): void {
  checkChanged(readings);
  const { short, open, load } = readings;
  if (short && open && load) checkSolvable(hz, { short, open, load }, kit);
  checkTransmission(readings);
}
