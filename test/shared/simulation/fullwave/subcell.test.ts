import { expect, test } from 'vitest';
import { exactGap } from '#simulation/fullwave/subcell/exact-capacitance.ts';
import { ETA0 } from '#rf/constants.ts';

// The expected values are from a boundary-element solution of RO3003 lines with 35 um copper.
const section = { thicknessMm: 0.035 };
const stackOf = (permittivity, thicknessMm) => ({
  faces: [0, 1.52, 300],
  permittivities: [permittivity, 1],
  groundedCeiling: false,
  lowerMm: 1.52,
  upperMm: 1.52 + thicknessMm,
});
const exactCapacitances = (gap, permittivity) => exactGap(stackOf(permittivity, gap.thicknessMm), gap).capacitances;
const mode = (onSubstrate, inAir) => ({
  ohms: ETA0 / Math.sqrt(onSubstrate * inAir),
  permittivity: onSubstrate / inAir,
});

test.each([
  [3.82, 49.58, 2.416],
  [1.4, 85.54, 2.254],
  [0.42, 132.42, 2.137],
])('the cross-section of a %d mm line has its true impedance and permittivity', (width, ohms, permittivity) => {
  const half = { ...section, widthMm: 300, leftEdgeMm: width / 2, rightEdgeMm: null };
  const line = mode(...[3, 1].map((er) => 2 * exactCapacitances(half, er)[0]));
  expect(line.ohms / ohms).toBeCloseTo(1, 2.5);
  expect(line.permittivity / permittivity).toBeCloseTo(1, 2.5);
});

test("thick copper adds its facing walls to a narrow gap's mutual capacitance", () => {
  const gap = { ...section, widthMm: 4.15, leftEdgeMm: 2, rightEdgeMm: 2.15 };
  const added = exactCapacitances({ ...gap, thicknessMm: 0 }, 3)[2] - exactCapacitances(gap, 3)[2];
  expect(added).toBeGreaterThan(0.035 / 0.15);
  expect(added).toBeLessThan((2 * 0.035) / 0.15);
});
