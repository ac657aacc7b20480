import { bisectLeft, bisectRight, maxIndex, min } from 'd3-array';
import { fromDb, toDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { s21, type Network } from '#rf/network.ts';
import { interpolate } from '#rf/resample.ts';
import { throughCorrection } from '../sweep-checks.ts';
import { magnitudeCurve, noiseFromThirdDifferences, type MagnitudeCurve } from './magnitude-curve.ts';

export interface Rejection {
  readonly hz: number;
  /** How far S21 lies below its peak; null outside the sweep. */
  readonly rejectionDb: number | null;
}

/** What describes a transmission curve at a glance. */
export interface FilterFigures {
  readonly peakHz: number;
  /** At the peak. Positive for a loss. */
  readonly insertionLossDb: number;
  /** No through has corrected S21, so these figures hold the analyser's and the cables' own response. */
  readonly uncorrected: boolean;
  /** Where S21 first falls 3 dB below the peak; null where the sweep ends before that. */
  readonly lowerEdgeHz: number | null;
  readonly upperEdgeHz: number | null;
  /** False for the weak coupling between two antennas, or an unconnected port. */
  readonly hasPassband: boolean;
  readonly rejection: readonly Rejection[];
}

const EDGE = fromDb(-3);
/** A peak above the first is a passband. So is one above the second, if the curve falls 20 dB on both sides of it. */
const PASSBAND_DB = { clear: -6, lossy: -25 };

function edgeFrom({ hz, magnitude }: MagnitudeCurve, peak: number, step: 1 | -1): number | null {
  const level = EDGE * magnitude[peak];
  const clearlyBelow = Math.max(level / 2, level - 5 * noiseFromThirdDifferences(magnitude));
  let inside = peak;
  for (let index = peak; magnitude[index] >= clearlyBelow; index += step) if (magnitude[index] >= level) inside = index;
  const outside = inside + step;
  if (outside < 0 || outside >= hz.length) return null;
  const share = (magnitude[inside] - level) / (magnitude[inside] - magnitude[outside]);
  return hz[inside] + share * (hz[outside] - hz[inside]);
}

/** The top of the passband that `near` lies in or beside, since a harmonic's passband may be higher still. */
function peakIndex({ hz, magnitude }: MagnitudeCurve, near?: Band): number {
  const highest = maxIndex(magnitude);
  if (!near) return highest;
  const [from, to] = [bisectLeft(hz, 0.88 * near.startHz), bisectRight(hz, 1.12 * near.stopHz)];
  const local = from + maxIndex(magnitude.subarray(from, to));
  if (to <= from || magnitude[local] < 0.3 * magnitude[highest]) return highest;
  const between = magnitude.subarray(Math.min(local, highest), Math.max(local, highest) + 1);
  return (min(between) ?? 0) < EDGE * magnitude[local] ? local : highest;
}

/** Null without S21. */
export function filterFigures(
  network: Network,
  near?: Band,
  rejectionAtHz: readonly number[] = [],
): FilterFigures | null {
  const through = s21(network);
  if (!through) return null;
  const curve = magnitudeCurve(network, through);
  const { hz, magnitude } = curve;
  const peak = peakIndex(curve, near);
  if (!(magnitude[peak] > 0)) return null;
  const peakDb = toDb(magnitude[peak]);
  const fallsAway = (side: Float64Array): boolean => (min(side) ?? 1) < 0.1 * magnitude[peak];
  const standsOut =
    fallsAway(magnitude.subarray(0, peak)) &&
    fallsAway(magnitude.subarray(peak)) &&
    magnitude[peak] > 20 * noiseFromThirdDifferences(magnitude);
  return {
    peakHz: hz[peak],
    insertionLossDb: -peakDb,
    uncorrected: throughCorrection(network) === 'missing',
    lowerEdgeHz: edgeFrom(curve, peak, -1),
    upperEdgeHz: edgeFrom(curve, peak, 1),
    hasPassband: peakDb > PASSBAND_DB.clear || (peakDb > PASSBAND_DB.lossy && standsOut),
    rejection: [...new Set(rejectionAtHz)].map((atHz) => ({
      hz: atHz,
      rejectionDb:
        atHz >= hz[0] && atHz <= hz[hz.length - 1]
          ? peakDb - toDb(interpolate(hz, magnitude, Float64Array.of(atHz))[0])
          : null,
    })),
  };
}
