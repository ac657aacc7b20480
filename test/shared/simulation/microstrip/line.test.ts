import fc from 'fast-check';
import { expect, test } from 'vitest';
import { substrateAt } from '#simulation/microstrip/causal-dielectric.ts';
import { microstrip, widthForImpedance } from '#simulation/microstrip/line.ts';
import { roughnessFactor } from '#simulation/microstrip/loss.ts';
import { staticLine } from '#simulation/microstrip/static-line.ts';
import { expectPrinted, HZ, RO3003 } from './check-case.ts';

test.each([
  [3.82, '49.601 2.4130 49.617 2.4365 0.04586 0.04554', 49.58, 2.416],
  [2.22, '68.184 2.3178 68.194 2.3353 0.05237 0.04333', 68.16, 2.32],
  [1.4, '85.600 2.2497 85.609 2.2633 0.06118 0.04171', 85.54, 2.254],
  [0.42, '132.467 2.1291 132.474 2.1369 0.10927 0.03874', 132.42, 2.137],
])('%s mm on RO3003 matches Qucs and a field solution', (width, printed, fieldOhms, fieldPermittivity) => {
  const [atRest, line] = [staticLine(RO3003, width), microstrip(RO3003, width, HZ)];
  expectPrinted(
    [
      atRest.z0,
      atRest.effectivePermittivity,
      line.z0,
      line.effectivePermittivity,
      line.copperLoss,
      line.dielectricLoss,
    ],
    printed,
  );
  expect(Math.abs(atRest.z0 / fieldOhms - 1)).toBeLessThan(0.002);
  expect(Math.abs(atRest.effectivePermittivity / fieldPermittivity - 1)).toBeLessThan(0.004);
});

test('copper of no thickness is lossless', () => {
  expect(microstrip({ ...RO3003, copperThickness: 0 }, 3.82, HZ).copperLoss).toBe(0);
});

test('2 um of roughness nearly doubles the copper loss', () => expectPrinted([roughnessFactor(0.002, HZ)], '1.8043'));

test('a causal dielectric falls in permittivity as the frequency rises', () => {
  const ro3003 = substrateAt(RO3003, 10e9, HZ);
  const fr4 = substrateAt({ ...RO3003, permittivity: 4.4, lossTangent: 0.02 }, 1e6, HZ);
  expectPrinted([ro3003.permittivity, ro3003.lossTangent], '3.003514 0.0013048');
  expectPrinted([fr4.permittivity, fr4.lossTangent], '3.96253 0.022188');
});

test("the 50 ohm width of a thin strip is the thesis's 3.82 mm", () => {
  expect(widthForImpedance({ ...RO3003, copperThickness: 0 }, 50, HZ)).toBeCloseTo(3.82, 2);
});

test('a width found for an impedance has that impedance', () => {
  const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });
  fc.assert(
    fc.property(within(1, 12), within(0.2, 3), within(20, 110), (permittivity, height, ohms) => {
      const substrate = { ...RO3003, permittivity, height };
      expect(microstrip(substrate, widthForImpedance(substrate, ohms, HZ), HZ).z0).toBeCloseTo(ohms, 5);
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('an impedance that no strip has is refused', () => {
  expect(() => widthForImpedance(RO3003, 600, HZ)).toThrow(/No microstrip on this substrate has 600.0 ohm/);
});
