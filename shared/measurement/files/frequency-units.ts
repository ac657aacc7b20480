export const FREQUENCY_UNITS = ['Hz', 'kHz', 'MHz', 'GHz', 'THz'] as const;
export type FrequencyUnit = (typeof FREQUENCY_UNITS)[number];

const HZ_PER_UNIT: Record<FrequencyUnit, number> = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9, THz: 1e12 };

export const findFrequencyUnit = (word: string): FrequencyUnit | undefined =>
  FREQUENCY_UNITS.find((unit) => unit.toLowerCase() === word.toLowerCase());

/** 2.01 GHz becomes exactly 2010000000 Hz, which the bare product misses by a rounding error. */
export function toHz(value: number, unit: FrequencyUnit): number {
  if (unit === 'Hz') return value;
  const hz = value * HZ_PER_UNIT[unit];
  const whole = Math.round(hz);
  return Math.abs(hz - whole) <= hz * 2 * Number.EPSILON ? whole : hz;
}
