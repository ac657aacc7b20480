import { least } from 'd3-array';
import { curveFigures } from '#analysis/compare/curve-figures.ts';
import { filterFigures } from '#analysis/compare/filter-figures.ts';
import { isPassLimit, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { magnitudeCurve } from '#analysis/compare/magnitude-curve.ts';
import { parameter, type Network } from '#rf/network.ts';
import type { ChartMarker } from './chart-spec.ts';

export const MARKER_MODES = {
  fixed: 'Fixed',
  'deepest-dip': 'Deepest dip',
  'nearest-dip': 'Nearest dip',
  'lower-edge': 'Lower band edge',
  'upper-edge': 'Upper band edge',
  peak: 'S21 peak',
  'lower-3db': 'Lower 3 dB edge',
  'upper-3db': 'Upper 3 dB edge',
} as const;

export type MarkerMode = keyof typeof MARKER_MODES;

/** `hz` is where the user put it. */
export interface Marker extends ChartMarker {
  readonly mode: MarkerMode;
}

/** Where a marker stands on a trace; null if the trace lacks what it follows. Band edges cross the S11 limit. */
export function followedHz({ mode, hz }: Marker, network: Network | null, mask: LimitMask): number | null {
  if (mode === 'fixed') return hz;
  if (mode === 'peak' || mode === 'lower-3db' || mode === 'upper-3db') {
    const filter = network && filterFigures(network, mask.find(isPassLimit));
    return filter && { peak: filter.peakHz, 'lower-3db': filter.lowerEdgeHz, 'upper-3db': filter.upperEdgeHz }[mode];
  }
  if (!network || !parameter(network, 1, 1)) return null;
  const limit = mask.find(({ parameter, side }) => parameter === 'S11' && side === 'below');
  const { dips, resonanceHz, edges } = curveFigures(magnitudeCurve(network), limit?.db, limit);
  if (mode === 'deepest-dip') return resonanceHz;
  if (mode === 'nearest-dip') return least(dips, (dip) => Math.abs(dip.hz - hz))?.hz ?? null;
  const edge = mode === 'lower-edge' ? edges?.startHz : edges?.stopHz;
  // The end of a sweep is no band edge.
  return edge === undefined || edge === network.hz[0] || edge === network.hz.at(-1) ? null : edge;
}
