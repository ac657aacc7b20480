import { max, min } from 'd3-array';
import { toDb } from '#rf/decibel.ts';
import { couplingOfSplit, crowdedWarning, LEAST_POINTS_ACROSS, SPARSE_WARNING, type Extraction } from './extraction.ts';
import { findPeaks, peakTop, widthAbove, type Peak } from './peaks.ts';

/** Above this |S21| (-10 dB), the second port is a load rather than a probe. */
const WEAK_PROBE = 0.316;

function fromOnePeak(hz: Float64Array, magnitude: Float64Array, peak: Peak): Extraction | null {
  const top = peakTop(hz, magnitude, peak);
  const width = widthAbove(hz, magnitude, peak.index, top.magnitude / Math.SQRT2);
  if (!width) return null;
  const f0Hz = Math.sqrt(width.startHz * width.stopHz);
  const loadedQ = f0Hz / (width.stopHz - width.startHz);
  const across = hz.filter((point) => point > width.startHz && point < width.stopHz).length;
  const warnings = across < LEAST_POINTS_ACROSS ? [SPARSE_WARNING] : [];
  if (top.magnitude <= WEAK_PROBE) {
    warnings.push("This Qe includes the resonator's own loss. S11 with phase separates the two.");
    return { method: 'transmission-width', f0Hz, qe: loadedQ, loadedQ, warnings };
  }
  warnings.push(
    `S21 peaks at ${toDb(top.magnitude).toFixed(1)} dB, so port 2 is no weak probe. Qe is given for two equal feeds; with a weak probe it would be the loaded Q.`,
  );
  return {
    method: 'transmission-width',
    f0Hz,
    qe: (2 * loadedQ) / Math.min(1, top.magnitude),
    loadedQ,
    ...(top.magnitude < 0.999 && { unloadedQ: loadedQ / (1 - top.magnitude) }),
    warnings,
  };
}

function fromTwoPeaks(hz: Float64Array, magnitude: Float64Array, peaks: readonly Peak[]): Extraction {
  const [first, second] = peaks.toSorted((a, b) => a.index - b.index);
  const [low, high] = [first, second].map((peak) => peakTop(hz, magnitude, peak));
  const k = couplingOfSplit(low.hz, high.hz);
  // Modes at +-m, each of half-width s, peak at +-sqrt(m^2 - s^2), (m^2 + s^2) / (2 m s) times as high as the valley.
  const ratio = Math.sqrt(low.magnitude * high.magnitude) / (min(magnitude.subarray(first.index, second.index)) ?? 0);
  const widthOverSplit = ratio > 1 ? 1 / (ratio + Math.sqrt(ratio ** 2 - 1)) : 0;
  return {
    method: 'two-peaks',
    f0Hz: Math.sqrt(low.hz * high.hz),
    k,
    kCorrected: k / Math.sqrt(1 - widthOverSplit ** 2),
    peaksHz: [low.hz, high.hz],
    warnings:
      widthOverSplit > 0.2
        ? ['The valley between the peaks is shallow, so k reads low. Use the corrected k, or weaken the probes.']
        : [],
  };
}

/** One peak gives f0 and Q, and two give k. Null if |S21| shows no whole resonance. */
export function fromTransmission(hz: Float64Array, magnitude: Float64Array, resonators?: 1 | 2): Extraction | null {
  const highest = max(magnitude) ?? 0;
  const peaks = findPeaks(magnitude, 0.01 * highest).filter(({ index }) => magnitude[index] > 0.1 * highest);
  const used = resonators ?? (peaks.length > 1 ? 2 : 1);
  if (peaks.length < used) return null;
  const found = used === 2 ? fromTwoPeaks(hz, magnitude, peaks.slice(0, 2)) : fromOnePeak(hz, magnitude, peaks[0]);
  return found && { ...found, warnings: [...crowdedWarning(peaks.length, used), ...found.warnings] };
}
