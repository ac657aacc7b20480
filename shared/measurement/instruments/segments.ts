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

/** The share of a run that may be measured twice so as to keep its segments short. */
const MAX_OVERLAP = 0.03;

/**
 * The segment that follows the first `done` points. The rest is cut nearly evenly into segments of at most `wantedPoints`,
 * or as few more as keeps each at `minPoints`. The last may reach back over points that are done.
 */
export function nextSegment(run: Run, done: number, wantedPoints: number, minPoints: number): Run {
  const rest = run.points - done;
  const mostSegments = Math.floor((rest + MAX_OVERLAP * run.points) / minPoints);
  const count = Math.max(1, Math.min(Math.ceil(rest / wantedPoints), mostSegments));
  const even = Math.floor(rest / count);
  const points = Math.min(run.points, Math.max(minPoints, count > 1 ? Math.min(even, wantedPoints) : even));
  return { startHz: run.startHz + run.stepHz * Math.min(done, run.points - points), stepHz: run.stepHz, points };
}
