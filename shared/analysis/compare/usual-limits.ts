// Which limits apply when the user has set none, and which to offer when those in force are for another band.
import { statedBandOf, type Board } from '#board/filtenna/board.ts';
import { centreHz, ISM_BAND, type Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { curveFigures, widthHz } from './curve-figures.ts';
import { filterFigures } from './filter-figures.ts';
import { limitCurve } from './limit-check.ts';
import { ISM_MASK, isPassLimit, returnLossMask, type LimitMask } from './limit-mask.ts';
import type { Verdict } from './verdict.ts';

type Traces = readonly (Network | null | undefined)[];

/** A shallower dip is no sign that a board is meant to work there. */
const WORKING_DIP_DB = -6;
/** No fabrication error moves a board further than this share of its frequency. */
const NEAR = 0.12;

const overlap = (a: Band, b: Band, slack = 0): boolean =>
  a.startHz <= b.stopHz * (1 + slack) && a.stopHz >= b.startHz * (1 - slack);

/** Where a trace works: its passband, or else its match around the deepest dip. Null if it shows neither. */
function workingBand(network: Network, near?: Band): { band: Band; centre: Band; lossDb?: number } | null {
  const filter = filterFigures(network, near);
  if (filter?.hasPassband) {
    const { startHz, stopHz } = spanOf(network);
    const band = { startHz: filter.lowerEdgeHz ?? startHz, stopHz: filter.upperEdgeHz ?? stopHz };
    return { band, centre: band, lossDb: filter.uncorrected ? undefined : filter.insertionLossDb };
  }
  const curve = limitCurve(network, 'S11');
  if (!curve) return null;
  const clearNear = curveFigures(curve, -10, near);
  const { resonanceHz, depthDb, edges } = (clearNear.depthDb ?? 0) < WORKING_DIP_DB ? clearNear : curveFigures(curve);
  if (resonanceHz === null || depthDb === null || depthDb > WORKING_DIP_DB) return null;
  const band = edges ?? { startHz: 0.99 * resonanceHz, stopHz: 1.01 * resonanceHz };
  return { band, centre: { startHz: resonanceHz, stopHz: resonanceHz } };
}

/** Whether the traces work somewhere, and none of them in or near this band. */
function workElsewhere(traces: Traces, band: Band): boolean {
  const working = traces.flatMap((network) => (network && workingBand(network, band)) ?? []);
  return working.length > 0 && !working.some((one) => overlap(one.centre, band, NEAR) || overlap(one.band, band));
}

/**
 * The board's own band. Without one, the 2.4 GHz band, unless the traces plainly work elsewhere: then nobody has
 * said what the board is for, and there is none.
 */
export const usualBand = (board: Board | null | undefined, traces: Traces): Band | null =>
  (board && statedBandOf(board)) ?? (workElsewhere(traces, ISM_BAND) ? null : ISM_BAND);

export function usualMask(board: Board | null | undefined, traces: Traces): LimitMask {
  const band = usualBand(board, traces);
  return band === null ? [] : band === ISM_BAND ? ISM_MASK : returnLossMask(band);
}

/**
 * Limits that fit a sweep which works far from the present ones, or holds only the S21 that they leave out; else null. They are the middle of where
 * the simulation works, as that is what was intended, or else of where the sweep does.
 */
export function offerFor(verdict: Verdict, measured: Network, simulated?: Network | null): LimitMask | null {
  if (verdict.pass || verdict.looksLike || verdict.outcome === 'uncorrected') return null;
  const mask = verdict.limits.flatMap(({ limit }) => (verdict.holdsS11 || limit.parameter === 'S21' ? limit : []));
  const misses = (network: Network): boolean =>
    mask.filter(isPassLimit).every((limit) => workElsewhere([network], limit));
  if ((mask.length > 0 && !mask.some(isPassLimit)) || !misses(measured)) return null;
  const [swept, intended] = [workingBand(measured), simulated && misses(simulated) ? workingBand(simulated) : null];
  if (!swept) return null;
  const { band, lossDb } = intended && overlap(intended.band, swept.band, NEAR) ? intended : swept;
  const span = spanOf(measured);
  const stepHz = 10 ** Math.floor(Math.log10(widthHz(band) / 10));
  const halfHz = 0.4 * widthHz(band);
  const offered = {
    startHz: stepHz * Math.ceil(Math.max(span.startHz, centreHz(band) - halfHz) / stepHz),
    stopHz: stepHz * Math.floor(Math.min(span.stopHz, centreHz(band) + halfHz) / stepHz),
  };
  if (!(offered.stopHz > offered.startHz)) return null;
  const match = verdict.holdsS11 ? returnLossMask(offered) : [];
  if (lossDb === undefined) return match.length > 0 ? match : null;
  return [...match, { parameter: 'S21', side: 'above', db: -Math.ceil(lossDb + 2), ...offered }];
}
