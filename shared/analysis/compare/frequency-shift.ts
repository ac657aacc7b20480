import { bisectLeft, bisectRight, least, max, range } from 'd3-array';
import { interpolate } from '#rf/resample.ts';
import { thinnedCurve, type MagnitudeCurve } from './magnitude-curve.ts';

const MOST_POINTS = 600;

function within({ hz, magnitude }: MagnitudeCurve, startHz: number, stopHz: number): MagnitudeCurve {
  const [from, to] = [Math.max(0, bisectRight(hz, startHz) - 1), bisectLeft(hz, stopHz) + 1];
  return thinnedCurve({ hz: hz.subarray(from, to), magnitude: magnitude.subarray(from, to) }, MOST_POINTS);
}

/** A high power of what is absorbed, below the curve's own top: it stresses the dips and mutes a sloping background. */
function prominence({ magnitude }: MagnitudeCurve): Float64Array {
  const top = max(magnitude) ?? 1;
  return magnitude.map((value) => (1 - (value / top) ** 2) ** 4);
}

function correlation(a: Float64Array, b: Float64Array): number {
  let [sumA, sumB, sumAA, sumBB, sumAB] = [0, 0, 0, 0, 0];
  for (let index = 0; index < a.length; index++) {
    sumA += a[index];
    sumB += b[index];
    sumAA += a[index] * a[index];
    sumBB += b[index] * b[index];
    sumAB += a[index] * b[index];
  }
  const n = a.length;
  return (n * sumAB - sumA * sumB) / Math.sqrt((n * sumAA - sumA * sumA) * (n * sumBB - sumB * sumB)) || 0;
}

/**
 * How far the measured curve lies above the simulated one: the slide that best correlates their dips. It
 * follows the whole response, so it ignores cable loss and which of several dips happens to be the deepest.
 */
export function frequencyShiftHz(
  measured: MagnitudeCurve,
  measuredDipHz: number,
  simulated: MagnitudeCurve,
  simulatedDipHz: number,
): number {
  const ours = within(measured, 0.85 * measuredDipHz, 1.15 * measuredDipHz);
  const theirs = within(simulated, 0.85 * simulatedDipHz, 1.15 * simulatedDipHz);
  const [ourDips, theirDips] = [ours, theirs].map(prominence);
  const [ourStart, ourStop, theirStart, theirStop] = [ours, theirs].flatMap(({ hz }) => [hz[0], hz[hz.length - 1]]);
  const narrowerHz = Math.min(ourStop - ourStart, theirStop - theirStart);

  const misfit = (shiftHz: number): number => {
    const startHz = Math.max(ourStart, theirStart + shiftHz);
    const overlapHz = Math.min(ourStop, theirStop + shiftHz) - startHz;
    if (overlapHz <= 0 || measuredDipHz < startHz || measuredDipHz > startHz + overlapHz) return Infinity;
    const hz = Float64Array.from(range(MOST_POINTS), (index) => startHz + (overlapHz * index) / (MOST_POINTS - 1));
    const slid = hz.map((value) => value - shiftHz);
    const unlike = 1 - correlation(interpolate(ours.hz, ourDips, hz), interpolate(theirs.hz, theirDips, slid));
    // Any two short pieces of curve look alike, so a small overlap has to match much better.
    return (unlike + 0.01) / Math.min(1, overlapHz / (0.6 * narrowerHz)) ** 2;
  };

  let bestHz = measuredDipHz - simulatedDipHz;
  let stepHz = 0.001 * simulatedDipHz;
  for (const steps of [60, 6, 6, 6]) {
    const tried = range(-steps, steps + 1).map((step) => bestHz + step * stepHz);
    bestHz = least([bestHz, ...tried], misfit) ?? bestHz;
    stepHz /= 6;
  }
  return bestHz;
}
