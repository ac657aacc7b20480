// Real boards straight from their artwork, beside their sweeps: as stated, and with the permittivity fitted.
// Each case prints its row of docs/accuracy.md.
import { describe, expect, test } from 'vitest';
import { pcbOf, withParameters } from '#board/filtenna/board.ts';
import { createSolver } from '#main/solver/create-solver.ts';
import { decibels, s11, s21 } from '#rf/network.ts';
import { readTrace } from '../support/bench-sweep.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath } from '../support/paths.ts';
import { realBoard, REAL_BOARDS } from '../support/real-boards.ts';

const solver = createSolver({ cacheFolder: process.env.FILTENNA_VALIDATION_CACHE });
const measured = (name, file) => readTrace(outsidePath('boards', name, file));
const mhz = (list) => list.map((hz) => (hz / 1e6).toFixed(0)).join(', ');
const errors = (ours, theirs) => ours.map((hz, index) => 100 * (hz / theirs[index] - 1));
const worst = (values) => Math.max(...values.map(Math.abs));

/** The frequency of the greatest `sign * dB` between two others. */
function extremeHz({ hz }, values, sign, fromHz, toHz) {
  const levels = decibels(values).map((db, point) =>
    hz[point] >= fromHz && hz[point] <= toHz ? sign * db : -Infinity,
  );
  return hz[levels.indexOf(Math.max(...levels))];
}

/** Where the level first and last exceeds its peak less 3 dB. */
function edgesHz({ hz }, values, toHz) {
  const db = decibels(values).map((level, point) => (hz[point] < toHz ? level : -Infinity));
  const least = Math.max(...db) - 3;
  return [hz[db.findIndex((level) => level > least)], hz[db.findLastIndex((level) => level > least)]];
}

/** One more run, at the permittivity that centres the figures if each goes as its power `exponent`. */
async function statedAndFitted(name, figures, real, exponent) {
  const board = await realBoard(name);
  const solve = async (changes) =>
    figures((await solver({ layout: pcbOf(withParameters(board, changes)), grid: REAL_BOARDS[name].grid })).network);
  const stated = await solve({});
  const meanError = errors(stated, real).reduce((sum, percent) => sum + percent / 100 / real.length, 0);
  const permittivity = Number((board.substrate.permittivity * (1 + meanError) ** (1 / exponent)).toFixed(2));
  const fitted = await solve({ permittivity });
  const row = (ours) => `${mhz(ours)} (${errors(ours, real).map((percent) => percent.toFixed(2))} %)`;
  console.log(
    `${name}: measured ${mhz(real)}; at ${board.substrate.permittivity}, ${row(stated)}; at ${permittivity}, ${row(fitted)}`,
  );
  return { stated, fitted, permittivity, solve };
}

describe.skipIf(lacks('boards'))('real boards', () => {
  const dip = (network) => [extremeHz(network, s11(network), -1, 2e9, 3e9)];

  test('the inset patch', async () => {
    const real = dip(measured('inset-patch', 'AutoSave1.s1p'));
    const { permittivity } = await statedAndFitted('inset-patch', dip, real, 0.48);
    // Its maker fitted 4.25, and openEMS implies 4.33 with ideal copper.
    expect(permittivity).toBeGreaterThan(4.2);
    expect(permittivity).toBeLessThan(4.45);
  });

  test("the ring's three peaks, and what its mask does", async () => {
    const peaks = (network) =>
      [1, 2, 3].map((mode) => extremeHz(network, s21(network), 1, mode * 1.56e9 - 3e8, mode * 1.56e9 + 4e8));
    const [masked, bare] = ['soldermask', 'no_soldermask'].map((kind) =>
      peaks(measured('ring-resonator', `10M_6G_${kind}.s2p`)),
    );
    const { fitted, permittivity, solve } = await statedAndFitted('ring-resonator', peaks, masked, 0.46);
    const lowered = errors(
      await solve({ permittivity, maskThickness: 0.03 }),
      await solve({ permittivity, maskThickness: 0 }),
    );
    console.log(
      `30 um of mask moves the ring by ${lowered.map((percent) => percent.toFixed(2))} %; measured ${errors(masked, bare).map((percent) => percent.toFixed(2))} %`,
    );
    expect(worst(errors(fitted, masked))).toBeLessThan(0.5);
    for (const percent of lowered) expect(Math.abs(percent + 1)).toBeLessThan(0.2);
  });

  test("the interdigital filter's 3 dB edges", async () => {
    // That file holds S21 where a one-port has S11.
    const sweep = measured('interdigital-bandpass', 's21.s1p');
    const real = edgesHz(sweep, s11(sweep), 5e9);
    const { fitted } = await statedAndFitted(
      'interdigital-bandpass',
      (network) => edgesHz(network, s21(network), 5e9),
      real,
      0.46,
    );
    expect(worst(errors(fitted, real))).toBeLessThan(1.5);
  });

  test('the inverted-F of a whole product', async () => {
    const real = dip(measured('inverted-f', 'measurement.s1p'));
    const { stated } = await statedAndFitted('inverted-f', dip, real, 0.2);
    expect(worst(errors(stated, real))).toBeLessThan(2.5);
  });

  test("the open stub's broad peak, loosely, since its launches are missing", async () => {
    const peak = (network) => [extremeHz(network, s11(network), 1, 3.5e9, 6e9)];
    const real = peak(measured('open-stub', 'vna.csv'));
    const { stated } = await statedAndFitted('open-stub', peak, real, 0.45);
    expect(worst(errors(stated, real))).toBeLessThan(8);
  });
});
