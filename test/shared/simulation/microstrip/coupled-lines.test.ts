import { expect, test } from 'vitest';
import { coupledLines } from '#simulation/microstrip/coupled-lines.ts';
import { staticCoupledLines, type ModePair } from '#simulation/microstrip/coupled-static.ts';
import { thickCoupledLines } from '#simulation/microstrip/coupled-thickness.ts';
import { expectPrinted, HZ, RO3003 } from './check-case.ts';

const figures = ({ even, odd }: ModePair) => [even.z0, odd.z0, even.effectivePermittivity, odd.effectivePermittivity];

test.each([
  [0.15, '88.996 39.083 2.4579 2.0707', '89.012 38.970 2.4858 2.0708'],
  [0.5, '85.056 48.606 2.4660 2.0972', '85.076 48.378 2.4972 2.0983'],
  [2.9, '73.828 64.073 2.4454 2.2063', '73.845 63.938 2.4642 2.2181'],
])('thin strips %s mm apart match Qucs-Transcalc', (gap, atRest, dispersive) => {
  expectPrinted(figures(staticCoupledLines(RO3003, 2.22, gap)), atRest);
  expectPrinted(figures(coupledLines({ ...RO3003, copperThickness: 0 }, 2.22, gap, HZ)), dispersive);
});

test.each([
  [0.15, '88.261 36.930 2.4453 1.9955', [87.99, 36.68, 2.451, 1.987]],
  [0.5, '84.318 47.293 2.4527 2.0614', [84.22, 47.24, 2.461, 2.056]],
  [2.9, '73.052 63.083 2.4296 2.1864', [72.98, 63.15, 2.435, 2.189]],
])('35 um strips %s mm apart are within 1.1 %% of a field solution', (gap, printed, field) => {
  const thick = figures(thickCoupledLines(RO3003, 2.22, gap, staticCoupledLines(RO3003, 2.22, gap)));
  expectPrinted(thick, printed);
  thick.forEach((value, index) => expect(Math.abs(value / field[index] - 1)).toBeLessThan(0.011));
});

test.each([
  [0.15, '0.041 0.093'],
  [0.5, '0.042 0.074'],
  [2.9, '0.048 0.055'],
])("the modes' copper losses at %s mm match Qucs-Transcalc, which takes the strips as thin", (gap, printed) => {
  const { even, odd } = coupledLines({ ...RO3003, copperThickness: 1e-9 }, 2.22, gap, HZ);
  expectPrinted([even.copperLoss, odd.copperLoss], printed);
});
