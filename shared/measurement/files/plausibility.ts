import type { ComplexArray } from '#base/math/complex-array.ts';
import { toDb } from '#rf/decibel.ts';
import { formatFrequency } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { toHz, type FrequencyUnit } from './frequency-units.ts';
import type { PairFormat } from './pair-formats.ts';
import { parameterName } from './parameter-names.ts';
import type { Reading } from './reading.ts';

/** A measured reflection can exceed 1, but not by this much. */
export const LARGEST_REFLECTION = 1.5;
/** 40 dB. */
const LARGEST_GAIN = 100;
/** In any unit but Hz, a sweep that reached this would end above 100 GHz. */
export const SURELY_HZ = 1e8;
/** No network analyser reaches higher, and no RF sweep ends lower. */
const [HIGHEST_HZ, LOWEST_STOP_HZ] = [1.5e12, 9e3];

export function extent(values: Float64Array): { least: number; most: number } {
  let [least, most] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < least) least = values[index];
    if (values[index] > most) most = values[index];
  }
  return { least, most };
}

/** The unit of frequencies as written: the stated one, unless no sweep could end there. */
export function believableUnit(
  stated: FrequencyUnit,
  values: Float64Array,
  { options, warnings, isOurs }: Reading,
): FrequencyUnit {
  const { most } = extent(values);
  const hz = toHz(most, stated);
  const isTooLow = hz < LOWEST_STOP_HZ && values.length > 1;
  if (isOurs || !(hz > 0) || stated === 'THz' || (!isTooLow && hz <= HIGHEST_HZ)) return stated;
  const ending = `In ${stated}, as the file states, the sweep would end at ${hz < 1e13 ? formatFrequency(hz) : `${hz.toPrecision(3)} Hz`}.`;
  const unit = options.unit ?? (most >= SURELY_HZ && most <= HIGHEST_HZ ? 'Hz' : stated);
  if (unit !== stated) warnings.add(`${ending} Its frequencies were read as ${unit}.`);
  else if (!options.unit) warnings.add(`${ending} If that unit is wrong, correct it in the file.`);
  return unit;
}

function exceeds({ re, im }: ComplexArray, limit: number): boolean {
  for (let point = 0; point < re.length; point++)
    if (re[point] * re[point] + im[point] * im[point] > limit * limit) return true;
  return false;
}

/** Warns of levels that no passive board gives, and says whether it did. */
export function checkLevels({ s, ports, hz }: Network, { warnings }: Reading): boolean {
  const index = s.findIndex(
    (values, index) => values && exceeds(values, index % (ports + 1) === 0 ? LARGEST_REFLECTION : LARGEST_GAIN),
  );
  const values = s[index];
  if (!values) return false;
  const sizes = values.re.map((re, point) => Math.hypot(re, values.im[point]));
  const { most } = extent(sizes);
  const name = parameterName(Math.floor(index / ports) + 1, (index % ports) + 1);
  warnings.add(
    `${name} reaches +${toDb(most).toFixed(1)} dB at ${formatFrequency(hz[sizes.indexOf(most)])}, which no passive board can. Check what the file holds, and the calibration.`,
  );
  return true;
}

const FORMAT_NAMES: Record<PairFormat, string> = {
  ri: 'real and imaginary parts',
  ma: 'magnitude and angle',
  db: 'dB and angle',
};

/** The format that a reflection's pairs seem to be in, where the stated one gives nonsense. */
function likelyFormat(stated: PairFormat, first: Float64Array, second: Float64Array): PairFormat | undefined {
  const { least, most } = extent(first);
  const { least: leastAngle, most: mostAngle } = extent(second);
  const angle = Math.max(-leastAngle, mostAngle);
  const isSmall = least >= -LARGEST_REFLECTION && most <= LARGEST_REFLECTION;
  const isDb = least < -LARGEST_REFLECTION && most <= LARGEST_REFLECTION;
  if (stated === 'ri') {
    if (angle <= LARGEST_REFLECTION || angle > 360) return undefined;
    return isDb ? 'db' : isSmall && least >= 0 ? 'ma' : undefined;
  }
  if (stated === 'ma') return least >= 0 ? undefined : isSmall && angle <= LARGEST_REFLECTION ? 'ri' : 'db';
  // A reflection in dB does not stay within 1 dB of zero and well above it.
  if (least < -1 || most > 1 || most < 0.3) return undefined;
  return angle <= 1 ? 'ri' : least > 0 ? 'ma' : undefined;
}

export function checkPairFormat(stated: PairFormat, first: Float64Array, second: Float64Array, reading: Reading): void {
  const likely = likelyFormat(stated, first, second);
  if (!likely || reading.isOurs) return;
  reading.warnings.add(
    `S11 was read as ${FORMAT_NAMES[stated]}, as the file states, but its numbers look like ${FORMAT_NAMES[likely]}. If they are, correct the option line or heading.`,
  );
}
