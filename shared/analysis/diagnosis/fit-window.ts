import { bisectLeft, bisectRight, extent, max, min } from 'd3-array';
import { findDips, mainDip } from '../compare/dips.ts';
import { magnitudeCurve, thinnedCurve } from '../compare/magnitude-curve.ts';
import { bandOf, isDesign, type Board } from '#board/filtenna/board.ts';
import { centreHz, type Band, type Grid } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { gridAround, sensitivityGrid } from './sensitivity-runs.ts';

/** The model must be free to slide this far, as a share of frequency, without running off its grid. */
const ROOM_TO_SLIDE = 0.06;
const CLEAR_DIP_DB = -6;

export function cropped(network: Network, { startHz, stopHz }: Band): Network {
  const [from, to] = [bisectLeft(network.hz, startHz), bisectRight(network.hz, stopHz)];
  const s = network.s.map((values) => values && { re: values.re.slice(from, to), im: values.im.slice(from, to) });
  return { ...network, hz: network.hz.slice(from, to), s };
}

export const usableSpan = ({ startHz, stopHz }: Band): Band => ({
  startHz: startHz * (1 + ROOM_TO_SLIDE),
  stopHz: stopHz * (1 - ROOM_TO_SLIDE),
});

/** What to simulate. A design states its band; a layout does not, so its sweep has to say where it works. */
export function simulationGrid(board: Board, measured: Network): Grid {
  if (isDesign(board)) return sensitivityGrid(board);
  const band = bandOf(board);
  const dips = findDips(magnitudeCurve(measured));
  const dip =
    mainDip(
      dips.filter(({ db }) => db < CLEAR_DIP_DB),
      band,
    ) ?? mainDip(dips);
  const { startHz, stopHz } = spanOf(measured);
  const workingHz =
    dip?.hz ?? (startHz < band.stopHz && stopHz > band.startHz ? centreHz(band) : (startHz + stopHz) / 2);
  return Math.abs(workingHz / centreHz(band) - 1) < 0.08 ? sensitivityGrid(board) : gridAround(workingHz, 0.25);
}

/** As `simulationGrid`, so that the run is shared; but a layout that works elsewhere is simulated over its whole sweep. */
export function comparisonGrid(board: Board, measured: Network): Grid {
  const grid = simulationGrid(board, measured);
  if (grid.startHz === sensitivityGrid(board).startHz) return grid;
  const { startHz, stopHz } = spanOf(measured);
  return {
    ...grid,
    startHz: Math.min(grid.startHz, Math.max(startHz, stopHz / 20)),
    stopHz: Math.max(grid.stopHz, stopHz),
  };
}

/** The response and its skirts. Further out, a sweep tells of the cable rather than of the board. */
export function responseWindow(measured: Network): Band {
  const { hz, magnitude } = thinnedCurve(magnitudeCurve(measured), 1000);
  const [top, bottom] = [max(magnitude) ?? 1, min(magnitude) ?? 0];
  const level = Math.sqrt(0.7 * top ** 2 + 0.3 * bottom ** 2);
  const [first = hz[0], last = hz[hz.length - 1]] = extent(hz.filter((_, index) => magnitude[index] < level));
  const skirtHz = Math.max(1.5 * (last - first), 0.02 * first);
  return { startHz: first - skirtHz, stopHz: last + skirtHz };
}

/** Where either trace responds, so that a resonance which only one of them has still counts. */
export function jointWindow(...networks: readonly Network[]): Band {
  const windows = networks.map(responseWindow);
  return {
    startHz: min(windows, ({ startHz }) => startHz) ?? 0,
    stopHz: max(windows, ({ stopHz }) => stopHz) ?? Infinity,
  };
}
