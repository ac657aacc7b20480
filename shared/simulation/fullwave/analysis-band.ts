import { centreHz, type Band } from '#rf/frequency.ts';

/** One run over this span serves every sweep of a 2.4 GHz board, so that the cache does too. */
export const STANDARD_BAND: Band = { startHz: 1.9e9, stopHz: 3e9 };

/** The span that a run resolves. Losses are fixed at its centre, so it stays centred near the span asked for. */
export function analysisBand(wanted: Band): Band {
  const centre = centreHz(wanted);
  const inside = wanted.startHz >= STANDARD_BAND.startHz && wanted.stopHz <= STANDARD_BAND.stopHz;
  return inside && Math.abs(centre - centreHz(STANDARD_BAND)) <= 0.15e9
    ? STANDARD_BAND
    : { startHz: wanted.startHz, stopHz: wanted.stopHz };
}
