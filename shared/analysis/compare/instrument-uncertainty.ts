import type { Envelope } from '#rf/envelope.ts';
import { toDb } from '#rf/decibel.ts';
import type { Network } from '#rf/network.ts';
import { magnitudeCurve, noiseFromThirdDifferences } from './magnitude-curve.ts';

/** Assumed for a pocket analyser after a short-open-load calibration with its own kit; linear magnitudes. */
export const RESIDUAL_ERRORS = { directivity: 0.01, tracking: 0.01, sourceMatch: 0.02 } as const;

/** How far |S11| may be off: the one-port error model to first order, with its terms in phase, plus twice the noise. */
export function reflectionUncertainty(magnitude: number, noise = 0): number {
  const { directivity, tracking, sourceMatch } = RESIDUAL_ERRORS;
  return directivity + tracking * magnitude + sourceMatch * magnitude ** 2 + 2 * noise;
}

/** The range in which the true S11 lies. Where a dip is deeper than the directivity, it has no lower end. */
export function uncertaintyBand(network: Network): Envelope {
  const { hz, magnitude } = magnitudeCurve(network);
  const noise = noiseFromThirdDifferences(magnitude);
  return {
    hz,
    label: 'Analyser uncertainty',
    lowDb: magnitude.map((value) => toDb(Math.max(0, value - reflectionUncertainty(value, noise)))),
    highDb: magnitude.map((value) => toDb(value + reflectionUncertainty(value, noise))),
  };
}
