import { least } from 'd3-array';
import { toDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { noiseFromThirdDifferences, type MagnitudeCurve } from './magnitude-curve.ts';

export interface Dip {
  readonly hz: number;
  /** The lowest sample, not an interpolated depth. */
  readonly db: number;
}

/** A dip counts once the curve rises this far, in linear magnitude, on both sides. */
const LEAST_RISE = 0.03;
/** The ripple of a well-matched band is smaller, yet plain on a chart in dB. It must exceed twice the directivity. */
const leastRiseFrom = (magnitude: number): number => Math.max(0.02, Math.min(LEAST_RISE, magnitude / 4));
/** A curve that stays above this (-1 dB) has only ripple. */
const SHALLOWEST = 0.89;

/** Near a resonance |S|^2 is a parabola, so three samples place it between grid points. */
function refined({ hz, magnitude }: MagnitudeCurve, index: number): Dip {
  const slope = (a: number): number => (magnitude[a + 1] ** 2 - magnitude[a] ** 2) / (hz[a + 1] - hz[a]);
  const [before, after] = [slope(index - 1), slope(index)];
  const share = after > before ? -before / (after - before) : 0.5;
  const from = (hz[index - 1] + hz[index]) / 2;
  return { hz: from + (share * (hz[index + 1] - hz[index - 1])) / 2, db: toDb(magnitude[index]) };
}

/** Every dip that stands out of the noise, by rising frequency. */
export function findDips(curve: MagnitudeCurve): Dip[] {
  const { magnitude } = curve;
  const noiseRise = 8 * noiseFromThirdDifferences(magnitude);
  const dips: Dip[] = [];
  let falling = false;
  let extreme = 0;
  magnitude.forEach((value, index) => {
    const back = falling ? value - magnitude[extreme] : magnitude[extreme] - value;
    if (back < 0) extreme = index;
    if (back <= Math.max(noiseRise, leastRiseFrom(Math.min(value, magnitude[extreme])))) return;
    if (falling && magnitude[extreme] < SHALLOWEST) dips.push(refined(curve, extreme));
    falling = !falling;
    extreme = index;
  });
  return dips;
}

/** The deepest dip, preferring those within 12 % of `near`, since a wide sweep also shows higher modes. */
export function mainDip(dips: readonly Dip[], near?: Band): Dip | null {
  const close = near ? dips.filter(({ hz }) => hz > 0.88 * near.startHz && hz < 1.12 * near.stopHz) : [];
  return least(close.length > 0 ? close : dips, (dip) => dip.db) ?? null;
}
