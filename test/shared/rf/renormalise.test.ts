import fc from 'fast-check';
import { expect, test } from 'vitest';
import { renormalise } from '#rf/renormalise.ts';
import { expectSameValues, firstPoint, networks, read } from '../measurement/files/support.ts';

test('a matched 75 ohm quarter-wave line shows 112.5 ohm in a 50 ohm system', () => {
  const [s11, , s21] = firstPoint(renormalise(read('# Hz S RI R 75\n1 0 0 0 -1 0 -1 0 0', 'a.s2p').traces[0]));
  expect(s11[0]).toBeCloseTo((112.5 - 50) / (112.5 + 50), 8);
  expect(s11[0] ** 2 + s21[1] ** 2).toBeCloseTo(1, 8);
});

test('a load matched to a complex reference is that impedance', () => {
  const network = renormalise(read('# Hz S RI\n1 0 0\n! Port Impedance 50 100', 'a.s1p').traces[0]);
  expect([firstPoint(network), network.z0, network.portImpedance]).toEqual([[[0.5, 0.5]], [50], undefined]);
});

test('there and back changes nothing', () => {
  fc.assert(
    fc.property(networks, fc.integer({ min: 5, max: 500 }), (network, ohms) =>
      expectSameValues(renormalise(renormalise(network, ohms), network.z0[0]), network, 1e-10),
    ),
    { seed: 6, numRuns: 50 },
  );
});

test('a trace without phase is left as it is, with a warning', () => {
  const network = renormalise(read('Freq (MHz),S11 (dB),Reference (ohm)\n2400,-20,75').traces[0]);
  expect([network.z0, firstPoint(network), network.origin.warnings]).toEqual([
    [75],
    [[0.1, 0]],
    [expect.stringMatching(/no phase/)],
  ]);
});
