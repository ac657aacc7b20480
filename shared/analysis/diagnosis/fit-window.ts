import { bisectLeft, bisectRight, extent, max, min } from 'd3-array';
import { findDips, mainDip } from '../compare/dips.ts';
import { responseCurve, thinnedCurve } from '../compare/magnitude-curve.ts';
import { bandOf, isDesign, statedBandOf, type Board } from '#board/filtenna/board.ts';
import { centreHz, type Band, type Grid } from '#rf/frequency.ts';
import { parameter, spanOf, type Network } from '#rf/network.ts';
import { SENSITIVITY_POINTS, sensitivityGrid } from './sensitivity-runs.ts';

/** The model must be free to slide this far, as a share of frequency, without running off its grid. */
const ROOM_TO_SLIDE = 0.06;
const CLEAR_DIP_DB = -6;
/** Over this share of frequency each way, a cable's phase is a straight line and a connector a fixed mismatch. */
const NEIGHBOURHOOD = 0.15;
const MOST_HARMONICS = 5;
const WIDEST_SPAN = 20;
const WIDE_POINTS = 4001;

export function cropped(network: Network, { startHz, stopHz }: Band): Network {
  const [from, to] = [bisectLeft(network.hz, startHz), bisectRight(network.hz, stopHz)];
  const s = network.s.map((values) => values && { re: values.re.slice(from, to), im: values.im.slice(from, to) });
  return { ...network, hz: network.hz.slice(from, to), s };
}

export const usableSpan = ({ startHz, stopHz }: Band): Band => ({
  startHz: startHz * (1 + ROOM_TO_SLIDE),
  stopHz: stopHz * (1 - ROOM_TO_SLIDE),
});

export const overlap = (a: Band, b: Band): Band => ({
  startHz: Math.max(a.startHz, b.startHz),
  stopHz: Math.min(a.stopHz, b.stopHz),
});

export const scaledBand = ({ startHz, stopHz }: Band, low: number, high = low): Band => ({
  startHz: startHz * low,
  stopHz: stopHz * high,
});

export const covers = (outer: Band, inner: Band): boolean =>
  outer.startHz <= inner.startHz * (1 + 1e-9) && outer.stopHz >= inner.stopHz * (1 - 1e-9);

/** Where a trace works: at its best dip, near `band` if there is one there. */
export function workingHzOf(network: Network, band: Band): number {
  const dips = parameter(network, 1, 1) ? findDips(responseCurve(network)) : [];
  const clear = dips.filter(({ db }) => db < CLEAR_DIP_DB);
  const { startHz, stopHz } = spanOf(network);
  const middleHz = startHz < band.stopHz && stopHz > band.startHz ? centreHz(band) : (startHz + stopHz) / 2;
  return (mainDip(clear, band) ?? mainDip(dips))?.hz ?? middleHz;
}

/** A design works in its band. For other boards the sweep has to say where. */
export const workingHz = (board: Board, measured: Network): number =>
  isDesign(board) ? centreHz(board.band) : workingHzOf(measured, bandOf(board));

/** The part of a sweep that is worth solving. Below it a board is electrically tiny; above it the mesh would be huge. */
export function sweptSpan(board: Board, measured: Network): Band {
  const swept = spanOf(measured);
  const middleHz = workingHz(board, measured);
  const stopHz = Math.min(swept.stopHz, MOST_HARMONICS * Math.max(middleHz, statedBandOf(board)?.stopHz ?? 0));
  return { startHz: Math.max(swept.startHz, Math.min(middleHz / 2, stopHz / WIDEST_SPAN)), stopHz };
}

/** All of `sweptSpan` and the board's own band beside it, with room to slide. Its ends are coarse, so that sweeps share runs. */
export function wholeGrid(board: Board, measured: Network): Grid {
  const swept = sweptSpan(board, measured);
  const band = statedBandOf(board);
  const { startHz, stopHz } = band && covers(scaledBand(swept, 0.7, 1.4), band) ? hull(swept, band) : swept;
  const coarse = (hz: number, round: (value: number) => number): number => {
    const unitHz = 10 ** (Math.floor(Math.log10(hz)) - 1);
    return round(hz / unitHz) * unitHz;
  };
  const span = { startHz: coarse(0.92 * startHz, Math.floor), stopHz: coarse(1.08 * stopHz, Math.ceil) };
  const points = span.stopHz > 2 * span.startHz ? WIDE_POINTS : SENSITIVITY_POINTS;
  return { ...span, points };
}

/**
 * The board's usual span where that holds the sweep, so that the run is shared; otherwise the whole sweep. A design's
 * runs may be shipped, so it keeps its usual span, and a diagnosis takes in the rest with its confirming run.
 */
export function simulationGrid(board: Board, measured: Network): Grid {
  const usual = sensitivityGrid(board);
  if (isDesign(board)) return usual;
  const isInBand = Math.abs(workingHz(board, measured) / centreHz(usual) - 1) < 0.08;
  return isInBand && covers(scaledBand(usual, 1.02, 0.98), spanOf(measured)) ? usual : wholeGrid(board, measured);
}

/** The response and its skirts. Further out, a sweep tells of the cable rather than of the board. */
export function responseWindow(measured: Network): Band {
  const { hz, magnitude } = thinnedCurve(responseCurve(measured), 1000);
  const [top, bottom] = [max(magnitude) ?? 1, min(magnitude) ?? 0];
  const level = Math.sqrt(0.7 * top ** 2 + 0.3 * bottom ** 2);
  const [first = hz[0], last = hz[hz.length - 1]] = extent(hz.filter((_, index) => magnitude[index] < level));
  const skirtHz = Math.max(1.5 * (last - first), 0.02 * first);
  return { startHz: first - skirtHz, stopHz: last + skirtHz };
}

export const hull = (...bands: readonly Band[]): Band => ({
  startHz: min(bands, ({ startHz }) => startHz) ?? 0,
  stopHz: max(bands, ({ stopHz }) => stopHz) ?? Infinity,
});

/** Where either trace responds, so that a resonance which only one of them has still counts. */
export const jointWindow = (...networks: readonly Network[]): Band => hull(...networks.map(responseWindow));

export const neighbourhoodOf = (hz: number): Band => ({
  startHz: hz * (1 - NEIGHBOURHOOD),
  stopHz: hz * (1 + NEIGHBOURHOOD),
});

/** As `responseWindow`, for the one response near `hz`. */
export function responseAround(network: Network, hz: number): Band {
  const near = cropped(network, neighbourhoodOf(hz));
  return near.hz.length < 3 ? spanOf(network) : overlap(responseWindow(near), neighbourhoodOf(hz));
}
