import { formatFrequency } from '#rf/frequency.ts';
import type { Extraction } from './extraction.ts';

/** An extraction as labelled figures, for the screen and the command line alike. */
export function extractionFigures(found: Extraction): [label: string, value: string][] {
  const figures: [string, number | undefined][] = [
    ['External Q, Qe', found.qe],
    ['Qe from the ±90° phase width', found.qeFromPhaseWidth],
    ['Loaded Q', found.loadedQ],
    ['Unloaded Q', found.unloadedQ],
    ['Coupling, k', found.k],
    ['k corrected for loss and loading', found.kCorrected],
  ];
  const peaks = found.peaksHz?.map((hz) => formatFrequency(hz, 2)).join(' and ');
  return [
    ['Centre, f0', formatFrequency(found.f0Hz, 2)],
    ...(peaks ? [['Resonances', peaks] as [string, string]] : []),
    ...figures.flatMap(([label, value]): [string, string][] =>
      value === undefined ? [] : [[label, String(Number(value.toPrecision(4)))]],
    ),
  ];
}
