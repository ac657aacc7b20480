import { centreHz, formatFrequency, type Band } from '#rf/frequency.ts';

/** One run over this span serves every sweep of a 2.4 GHz board, so that the cache does too. */
export const STANDARD_BAND: Band = { startHz: 1.9e9, stopHz: 3e9 };

/** The span that a run covers. */
export function analysisBand(wanted: Band): Band {
  const centre = centreHz(wanted);
  const inside = wanted.startHz >= STANDARD_BAND.startHz && wanted.stopHz <= STANDARD_BAND.stopHz;
  return inside && Math.abs(centre - centreHz(STANDARD_BAND)) <= 0.15e9
    ? STANDARD_BAND
    : { startHz: wanted.startHz, stopHz: wanted.stopHz };
}

/** The widest span, as stop over start, that losses and walls are made right for. */
const WIDEST_SPAN = 6;

export const resolvedBand = ({ startHz, stopHz }: Band): Band => ({
  startHz: Math.max(startHz, stopHz / WIDEST_SPAN),
  stopHz,
});

export function spanWarnings(band: Band): string[] {
  const { startHz } = resolvedBand(band);
  if (band.startHz > 0.9 * startHz) return [];
  return [
    `Losses are right from ${formatFrequency(startHz)} up. Below that they read high; simulate a lower span for them.`,
  ];
}
