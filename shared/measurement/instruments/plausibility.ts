import { median } from 'd3-array';
import { magnitudes, type ComplexArray } from '#base/math/complex-array.ts';

/** The warning begins with this. */
export const IMPLAUSIBLE = 'The data is implausible';

/** Nothing passive reflects more than it receives. Uncorrected data also holds the gain of the receiver: 1.95 on one F V2. */
const MAX_REFLECTION = { corrected: 1.2, raw: 3 };
/** The typical distance of |S11| from the mean of its neighbours, above which a trace is noise. */
const MAX_ROUGHNESS = 0.1;
const MIN_POINTS_FOR_ROUGHNESS = 21;

function excessOf(size: Float64Array, corrected: boolean): string | undefined {
  const largest = size.reduce((a, b) => Math.max(a, b), 0);
  return largest > MAX_REFLECTION[corrected ? 'corrected' : 'raw']
    ? `|S11| reaches ${largest.toPrecision(3)}`
    : undefined;
}

function flawOf(size: Float64Array): string | undefined {
  if (size.some((value, index) => value === 0 && size[index + 1] === 0)) return 'S11 reads exactly zero';
  if (size.length < MIN_POINTS_FOR_ROUGHNESS) return undefined;
  const roughness = median(
    size.slice(1, -1).map((value, index) => Math.abs(value - (size[index] + size[index + 2]) / 2)),
  );
  return roughness !== undefined && roughness > MAX_ROUGHNESS ? 'S11 jumps at random from point to point' : undefined;
}

/**
 * Flags well-formed data that no board could have given, as an analyser on a weak supply returns.
 * Where the host has corrected `s11`, `asSent` is what the instrument gave.
 */
export function plausibilityWarnings(s11: ComplexArray, corrected: boolean, asSent = s11): string[] {
  const symptom = excessOf(magnitudes(s11), corrected) ?? flawOf(magnitudes(asSent));
  if (!symptom) return [];
  return [
    `${IMPLAUSIBLE}: ${symptom}. Try another USB cable or port, charge the battery${corrected ? ', and check the calibration' : ''}.`,
  ];
}
