import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bend } from '#simulation/microstrip/bend.ts';
import { openEndMm } from '#simulation/microstrip/open-end.ts';
import { tee } from '#simulation/microstrip/tee.ts';
import { uBendCornerHenries } from '#simulation/microstrip/u-bend.ts';
import { widthStep } from '#simulation/microstrip/width-step.ts';
import { repoPath } from '#test/support/paths.ts';
import { expectPrinted, HZ, RO3003 } from './check-case.ts';

test.each([
  [3.82, '0.6970 0.37343 0.09826 0.22075 0.20381'],
  [2.22, '0.6126 0.13862 0.00155 0.09929 0.11751'],
  [0.42, '0.3870 0.00954 -0.10365 0.01261 -0.00523'],
])('the open end and bends of %s mm match Qucsator', (width, printed) => {
  const bends = [bend(RO3003, width), bend(RO3003, width, 'mitred')];
  expectPrinted([openEndMm(RO3003, width, HZ), ...bends.flatMap((b) => [b.farads * 1e12, b.henries * 1e9])], printed);
});

test.each([
  [3.82, 2.22, '0.00908 0.00753 0.01013'],
  [3.82, 1.4, '0.02388 0.02164 0.03598'],
  [1.4, 0.42, '0.01123 0.03423 0.05146'],
  [0.42, 1.4, '0.01123 0.05146 0.03423'],
  [1.4, 1.4, '0.00000 0.00000 0.00000'],
])('a step from %s to %s mm matches Qucsator', (first, second, printed) => {
  const step = widthStep(RO3003, first, second, HZ);
  expectPrinted([step.farads * 1e12, step.firstHenries * 1e9, step.secondHenries * 1e9], printed);
});

test.each([
  [3.82, '1.3797 -1.0334 0.99008 0.2916'],
  [1.4, '0.5110 -0.3765 0.99382 -0.5446'],
  [0.42, '0.1279 -0.3010 0.99524 -0.5672'],
])('a branch of %s mm on a 2.22 mm line matches Qucsator', (branch, printed) => {
  const { armMm, branchMm, turnsSquared, siemens } = tee(RO3003, 2.22, branch, HZ);
  expectPrinted([armMm, branchMm, turnsSquared, siemens * 1e3], printed);
});

const fieldSolution = readFileSync(repoPath('test', 'reference', 'u-bend', 'inductance.csv'), 'utf8')
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(',').map(Number));

test('the U bend follows its field solution', () => {
  expect(fieldSolution).toHaveLength(48);
  for (const [width, slot, , , corner] of fieldSolution)
    expect(Math.abs(uBendCornerHenries({ ...RO3003, height: 1 }, width, slot) * 1e12 - corner)).toBeLessThan(4.5);
});

test("that solution gives a lone corner the inductance of Garg and Bahl's fit, 100 (4 sqrt(w/h) - 4.21) nH/m", () => {
  for (const [width, , , lone] of fieldSolution.filter(([width]) => width >= 0.5 && width <= 2))
    expect(Math.abs(lone - 100 * (4 * Math.sqrt(width) - 4.21))).toBeLessThan(5);
});
