import { lossWarnings } from '#analysis/performance/loss-warning.ts';
import { formatShare, LEAST_EFFICIENCY, type Radiation } from '#analysis/performance/radiation.ts';
import { dipWarning, type SpuriousDip } from '#analysis/performance/spurious-dips.ts';
import type { Alignment, Run } from '#simulation/alignment/alignment.ts';
import { etchedPatch } from '#simulation/circuit/patch-terms.ts';
import { dimension, dimensionNames, type Design } from '#board/filtenna/design.ts';
import type { DimensionName } from '#board/filtenna/parameters.ts';
import type { Progress } from '#base/jobs/job-control.ts';
import { patchCavity } from '#simulation/microstrip/patch-cavity-model.ts';
import { centreHz, formatBand } from '#rf/frequency.ts';
import { matchingPrototype } from '../synthesis/matching-prototype.ts';

/** A design with the figure that its full-wave run gave. */
export interface Candidate extends Run {
  /** The worst in the band. */
  readonly returnLossDb: number;
  /** The same over the band with its guards. */
  readonly guardedDb: number;
  /** Null for a filter. */
  readonly radiation: Radiation | null;
  readonly dips: readonly SpuriousDip[];
}

export interface OptimiserProgress<Best = Candidate> extends Progress {
  /** Each full-wave run's worst return loss so far. */
  readonly history: readonly number[];
  /** Present in the update that follows each run. It is the result to keep if the search is cancelled. */
  readonly best?: Best;
}

export interface Optimised<Best = Candidate> {
  readonly best: Best;
  readonly history: readonly number[];
  readonly met: boolean;
  readonly stoppedBy: 'met' | 'converged' | 'runs';
  /** What was reached and, if that falls short, why and what to try. */
  readonly summary: string;
  /** Null when it was not asked for. */
  readonly yield: Yield | null;
  /** What is wrong with the best design besides its return loss, with the remedy. */
  readonly warnings: readonly string[];
}

/** The share of boards made to tolerance that hold `limitDb` over the band. */
export interface Yield {
  readonly passShare: number;
  readonly limitDb: number;
}

export interface DimensionChange {
  readonly name: DimensionName;
  readonly from: number;
  readonly to: number;
}

export const dimensionChanges = (before: Design, after: Design): DimensionChange[] =>
  dimensionNames(after)
    .filter((name) => name in after.dimensions)
    .map((name) => ({ name, from: dimension(before, name), to: dimension(after, name) }))
    .filter(({ from, to }) => from !== to);

/** Rounded down, so that a miss never reads as the figure asked for. */
export const formatReturnLoss = (db: number): string => `${(Math.floor(db * 10) / 10).toFixed(1)} dB`;

/** What Fano's bound allows this patch behind this many lossless resonators, with its Q as the alignment found it. */
function fanoAdvice({ design, corrections }: Alignment, wantedDb: number): string | undefined {
  if (design.topology === 'filter') return undefined;
  const { q, spaceWaveQ, surfaceWaveQ } = patchCavity(design.substrate, etchedPatch(design));
  const patchQ = 1 / (1 / q + (1 / spaceWaveQ + 1 / surfaceWaveQ) * Math.expm1(corrections.patchRadiation));
  const share = (design.band.stopHz - design.band.startHz) / centreHz(design.band);
  const { returnLossDb } = matchingPrototype(design.hairpins + 1, patchQ, share, wantedDb);
  if (returnLossDb > wantedDb - 1) return undefined;
  return `A patch with a Q of about ${Math.round(patchQ)} allows about ${Math.round(returnLossDb)} dB over this band with ${design.hairpins} lossless hairpins (Fano's limit). Narrow the band, ask for less, or use a thicker substrate.`;
}

export function summarise(
  best: Candidate,
  wantedDb: number,
  stoppedBy: Optimised['stoppedBy'],
  alignment: Alignment,
  highestDb: number,
): string {
  const reached = `${formatReturnLoss(best.returnLossDb)} over ${formatBand(best.design.band)}`;
  const efficiency = best.radiation?.efficiency ?? 1;
  if (best.returnLossDb >= wantedDb)
    return efficiency < LEAST_EFFICIENCY
      ? `Matched, but a poor antenna: full-wave gives ${reached}, and it radiates ${formatShare(efficiency)} of that power.`
      : `Meets ${wantedDb} dB: full-wave gives ${reached}.`;
  if (highestDb >= wantedDb)
    return `${wantedDb} dB was only reached by radiating less, so that design was not taken; the best without is ${reached}. Narrow the band, or use a laminate with less loss.`;
  const impossible = fanoAdvice(alignment, wantedDb);
  if (impossible) return `${wantedDb} dB is impossible for this board; the best found is ${reached}. ${impossible}`;
  return stoppedBy === 'runs'
    ? `${wantedDb} dB was not reached in the runs allowed; the best found is ${reached}. Optimise that result again, or allow more runs.`
    : `${wantedDb} dB is out of reach within the bounds and fabrication limits; the best found is ${reached}. Narrow the band, ask for less, or allow a smaller gap.`;
}

const LEAST_PASS_SHARE = 0.9;

export const yieldWarnings = (made: Yield | null): string[] =>
  made && made.passShare < LEAST_PASS_SHARE
    ? [
        `Only ${formatShare(made.passShare)} of boards made to tolerance hold ${made.limitDb} dB over the band. Optimise the result again, ask for less return loss or a narrower band, use a thicker or closer-toleranced laminate, or measure the laminate first.`,
      ]
    : [];

export const concernsOf = ({ design, radiation, dips }: Candidate, made: Yield | null): string[] => [
  ...lossWarnings(design, radiation?.efficiency),
  ...dips.map((dip) => dipWarning(dip, design.band)),
  ...yieldWarnings(made),
];

/** The design to hand over. Its name and description no longer pass it off as the one that it started from. */
export const keptDesign = ({ design }: Candidate): Design => ({
  ...design,
  name: design.name.endsWith('-optimised') ? design.name : `${design.name}-optimised`,
  description: `Optimised for ${formatBand(design.band)}`,
});
