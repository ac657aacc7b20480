import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { filtenna } from '#test/support/cli.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

const design = (...args: string[]) =>
  filtenna('design', '--centre', '2.45G', '--bandwidth', '100M', '--solver', 'circuit', ...args);
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

test("design gives the thesis's figures, and writes a design on the substrate that was set", async () => {
  const path = join(scratchFolder(), 'mine.json');
  const { status, stdout, stderr } = await design('--substrate', 'fr4', '--set', 'height=1.5', '-o', path, '--json');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    g: near([1.0316, 1.1474, 1.0316, 1], 4),
    qe: expect.closeTo(25.2742, 2),
    k: near([0.0375, 0.0375], 4),
    joint: { g: near([1.1088, 1.3062, 1.7704, 0.8181, 1.3554], 4) },
    reachable: true,
  });
  expect(JSON.parse(stdout).efficiency).toBeLessThan(0.15);
  expect(stderr).toMatch(/efficiency is only \d+ %.*less loss/);
  expect(readBoardFile(readFileSync(path, 'utf8'), path)).toMatchObject({
    hairpins: 3,
    band: { startHz: 2.4e9, stopHz: 2.5e9 },
    substrate: { permittivity: 4.4, height: 1.5, copperThickness: 0.035 },
    laminate: 'FR-4',
    connector: 'edge-sma',
  });
});

test.each([
  [['--order', '9'], /order from 1 to 7/],
  [['--set', 'resW=-1'], /resW .* is -1 mm/],
])('design %j gives one line, status 2 and no file', async (args, message) => {
  const path = join(scratchFolder(), 'none.json');
  const { status, stderr } = await design(...args, '-o', path);
  expect([status, stderr.trim().split('\n'), existsSync(path)]).toEqual([2, [expect.stringMatching(message)], false]);
});

test("extract finds the reference patch's resonance, and a Q that gives its 56 MHz of bandwidth", async () => {
  const { stdout } = await filtenna('extract', referencePath('patch.s1p'), '--json');
  const { f0Hz, loadedQ } = JSON.parse(stdout);
  expect(Math.abs(f0Hz - 2443e6)).toBeLessThan(1.5e6);
  // A matched resonator stays below -10 dB over a third of its half-power width.
  expect(Math.abs(f0Hz / loadedQ / 3 - 56e6)).toBeLessThan(1.5e6);
});
