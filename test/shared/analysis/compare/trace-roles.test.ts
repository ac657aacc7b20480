import { expect, test } from 'vitest';
import { simulationAmong, statedRole } from '#analysis/compare/trace-roles.ts';
import { readTrace, throughCable } from '#test/support/bench-sweep.ts';
import { referencePath } from '#test/support/paths.ts';

const smooth = throughCable(readTrace(referencePath('patch.s1p')), { noise: 0 });
const noisy = (seed: number, noise = 0.002) => throughCable(smooth, { seed, noise });

test.each([
  ['a.s1p', '! Touchstone file exported from HFSS 2023', 'simulation'],
  ['a.csv', '"Freq [GHz]","dB(S(1,1)) []"', 'simulation'],
  ['patch_sim.s1p', '# Hz S RI R 50', 'simulation'],
  ['like-the-sim.s1p', '! File created by NanoVNA', 'measurement'],
  ['Measured2.s1p', '', 'measurement'],
  ['simple-loads.s1p', '', null],
])('%s, which opens with %s, is a %s', (name, opening, role) => {
  expect(statedRole(smooth, name, opening)).toBe(role);
});

test('of two files that do not say, a noiseless one is the simulation, and a quiet measurement is not', () => {
  const among = (...networks) => simulationAmong(networks.map((network) => ({ network, role: null })));
  expect([among(noisy(1), smooth), among(smooth, noisy(1))]).toEqual([1, 0]);
  expect([among(noisy(1), noisy(2, 0.0001)), among(smooth, smooth)]).toEqual([-1, -1]);
});
