import { greatest, sum } from 'd3-array';
import { fromDb } from '#rf/decibel.ts';
import type { Band } from '#rf/frequency.ts';
import { findDips, mainDip, type Dip } from './dips.ts';
import { noiseFromThirdDifferences, type MagnitudeCurve } from './magnitude-curve.ts';

/** What describes a reflection curve at a glance. */
export interface CurveFigures {
  readonly dips: readonly Dip[];
  /** The deepest dip; null without one. */
  readonly resonanceHz: number | null;
  readonly depthDb: number | null;
  /** The level at which edges and bandwidth are read. */
  readonly thresholdDb: number;
  /** The outermost crossings of the threshold around the resonance. */
  readonly edges: Band | null;
  /** The stretches between those edges that are below the threshold. */
  readonly stretches: readonly Band[];
  /** Their total width: less than the distance between the edges where the curve rises in between. */
  readonly bandwidthHz: number;
  /** The sweep ends while below the threshold, so the bandwidth is a lower bound. */
  readonly cutOff: boolean;
}

export const widthHz = (band: Band): number => band.stopHz - band.startHz;

function stretchesBelow({ hz, magnitude }: MagnitudeCurve, level: number): Band[] {
  const crossing = (a: number): number =>
    hz[a] + ((level - magnitude[a]) / (magnitude[a + 1] - magnitude[a])) * (hz[a + 1] - hz[a]);
  const clearlyAbove = level + 5 * noiseFromThirdDifferences(magnitude);
  const stretches: { startHz: number; stopHz: number }[] = [];
  let apart = true;
  magnitude.forEach((value, index) => {
    // Noise makes a curve cross the level several times at one edge; that is one stretch.
    if (value > clearlyAbove) apart = true;
    if (!(value <= level)) return;
    const stopHz = magnitude[index + 1] > level ? crossing(index) : hz[index];
    if (apart) stretches.push({ startHz: index === 0 ? hz[0] : crossing(index - 1), stopHz });
    else stretches[stretches.length - 1].stopHz = stopHz;
    apart = false;
  });
  return stretches;
}

export function curveFigures(curve: MagnitudeCurve, thresholdDb = -10, near?: Band): CurveFigures {
  const dips = findDips(curve);
  const dip = mainDip(dips, near);
  const all = stretchesBelow(curve, fromDb(thresholdDb));
  const aroundHz = dip?.hz ?? greatest(all, widthHz)?.startHz ?? 0;
  const stretches = all.filter(({ startHz, stopHz }) => stopHz > 0.92 * aroundHz && startHz < 1.08 * aroundHz);
  const edges =
    stretches.length > 0 ? { startHz: stretches[0].startHz, stopHz: stretches[stretches.length - 1].stopHz } : null;
  return {
    dips,
    resonanceHz: dip?.hz ?? null,
    depthDb: dip?.db ?? null,
    thresholdDb,
    edges,
    stretches,
    bandwidthHz: sum(stretches, widthHz),
    cutOff: edges !== null && (edges.startHz === curve.hz[0] || edges.stopHz === curve.hz.at(-1)),
  };
}

/** Every clear dip of the response, since which of several is the deepest changes from board to board. */
export const clearDips = ({ dips, resonanceHz, depthDb }: CurveFigures): Dip[] =>
  resonanceHz === null || depthDb === null
    ? []
    : dips.filter(({ hz, db }) => Math.abs(hz / resonanceHz - 1) < 0.08 && db <= Math.max(depthDb, -6));
