import { expect, test } from 'vitest';
import type { FittedParameter } from '#analysis/diagnosis/diagnosis.ts';
import { finding } from '#analysis/wording/sentences.ts';

const fitted = { unit: '', known: false, faultChance: 0.6, tolerance: 0.2 };
const loss = { ...fitted, name: 'lossTangent', value: 0.016, sigma: 0.002, nominal: 0.02, shiftHz: 0.1e6 };
const permittivity = { ...fitted, name: 'permittivity', value: 4.3, sigma: 0.03, nominal: 4.4, shiftHz: 14e6 };
const textOf = (causes: object[], hz: number) =>
  finding('causes', causes as FittedParameter[], true, true, { hz, percent: hz / 24.5e6 }).text;

test('a cause that moves nothing is not said to explain a shifted sweep', () => {
  expect(textOf([loss], 15e6)).toMatch(/^The shift has no single cause.* Only a loss tangent of 0\.016 .* stands out/);
  expect(textOf([permittivity], -15e6)).toMatch(/^The shift has no single cause/);
});

test('causes explain the sweep when they account for its shift, or when it has hardly any', () => {
  expect(textOf([permittivity, loss], 15e6)).toContain('explain the sweep');
  expect(textOf([loss], 1e6)).toContain('explains the sweep');
});
