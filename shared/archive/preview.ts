import { min } from 'd3-array';
import { decibels, s21, type Network } from '#rf/network.ts';

export const PREVIEW_POINTS = 48;

/** A small curve in whole dB at even steps of frequency. Each step keeps its lowest point, so no dip is lost. */
export function previewDb(network: Network): number[] {
  const values = network.s[0] ?? s21(network) ?? network.s.find((candidate) => candidate !== null);
  if (!values) return [];
  const { hz } = network;
  const db = decibels(values);
  const steps = Math.min(PREVIEW_POINTS, hz.length);
  const stepHz = (hz[hz.length - 1] - hz[0]) / steps;
  let from = 0;
  return Array.from({ length: steps }, (_, step) => {
    let to = from;
    while (to < hz.length && (step === steps - 1 || hz[to] < hz[0] + (step + 1) * stepHz)) to++;
    const lowest = min(db.subarray(from, to)) ?? db[Math.max(0, from - 1)];
    from = to;
    return Math.round(lowest) || 0;
  });
}
