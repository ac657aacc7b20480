import type { Grid } from '#rf/frequency.ts';

/** Evenly spaced frequencies in whole hertz, which is all that an instrument can be asked for. */
export interface Run {
  readonly startHz: number;
  readonly stepHz: number;
  readonly points: number;
}

export const lastHz = ({ startHz, stepHz, points }: Run): number => startHz + stepHz * (points - 1);

export const runFrequencies = ({ startHz, stepHz, points }: Run): Float64Array =>
  Float64Array.from({ length: points }, (_, index) => startHz + stepHz * index);

/** The run nearest to a grid. Where the points do not divide the span it misses the stop, but never passes `ceilingHz`. */
export function integerRun({ startHz, stopHz, points }: Grid, ceilingHz = Infinity): Run {
  const run = { startHz: Math.round(startHz), stepHz: Math.round((stopHz - startHz) / (points - 1)), points };
  return lastHz(run) > ceilingHz ? { ...run, stepHz: run.stepHz - 1 } : run;
}

/** Cuts a run into nearly equal segments of at most `wantedPoints`, or as few more as keeps each at `minPoints`. */
export function cutIntoSegments(run: Run, wantedPoints: number, minPoints: number): Run[] {
  const count = Math.max(1, Math.min(Math.ceil(run.points / wantedPoints), Math.floor(run.points / minPoints)));
  const edge = (segment: number): number => Math.floor((run.points * segment) / count);
  return Array.from({ length: count }, (_, segment) => ({
    startHz: run.startHz + run.stepHz * edge(segment),
    stepHz: run.stepHz,
    points: edge(segment + 1) - edge(segment),
  }));
}
