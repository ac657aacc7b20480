export const EXTRACTION_METHODS = {
  'reflection-circle': 'the resonance circle of S11',
  'reflection-width': 'the half-power width of the S11 dip',
  'transmission-width': 'the 3 dB width of the S21 peak',
  'two-peaks': 'the two peaks of S21',
  'two-dips': 'the two dips of S11',
} as const;

/** What a trace says of the resonator, or the coupled pair, behind it. A figure that it cannot give is absent. */
export interface Extraction {
  readonly method: keyof typeof EXTRACTION_METHODS;
  readonly f0Hz: number;
  /** The external Q of the feed at port 1. */
  readonly qe?: number;
  /** f0 over the width between the points where S11's phase is 90 degrees from its value at f0. It includes line delay. */
  readonly qeFromPhaseWidth?: number;
  readonly loadedQ?: number;
  readonly unloadedQ?: number;
  /** The phase of S11 at f0, in radians, were the resonator detuned. */
  readonly detunedPhase?: number;
  readonly k?: number;
  /** k allowing for loss and loading, which draw the two peaks together. */
  readonly kCorrected?: number;
  readonly peaksHz?: readonly [number, number];
  readonly warnings: readonly string[];
}

/** For two resonators tuned alike: Hong and Lancaster, "Microstrip Filters for RF/Microwave Applications", 8.2. */
export const couplingOfSplit = (lowHz: number, highHz: number): number =>
  (highHz ** 2 - lowHz ** 2) / (highHz ** 2 + lowHz ** 2);

/** Fewer points than this across a resonance give an uncertain width. */
export const LEAST_POINTS_ACROSS = 5;

export const SPARSE_WARNING = 'Few points lie on the resonance, so its Q is uncertain. Sweep a narrower span.';

export const crowdedWarning = (found: number, used: number): string[] =>
  found > used
    ? [
        `The trace shows ${found} resonances, and these figures are for the strongest ${used === 1 ? 'one' : 'two'}. Narrow the span to choose.`,
      ]
    : [];
