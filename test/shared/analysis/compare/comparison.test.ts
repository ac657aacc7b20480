import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compare } from '#analysis/compare/comparison.ts';
import { polar } from '#base/math/complex.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { resample } from '#rf/resample.ts';
import { mapS11, readTrace, throughCable, withoutPhase } from '#test/support/bench-sweep.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath, referencePath } from '#test/support/paths.ts';

const model1 = readTrace(referencePath('model-1.s1p'));
const movedBy = (shiftHz: number) => ({ ...model1, hz: model1.hz.map((hz) => hz + shiftHz) });

test('any shift is found on any grid and span, through a cable, without phase', () => {
  const cases = fc.tuple(
    fc.integer({ min: -150, max: 150 }),
    fc.integer({ min: 101, max: 1500 }),
    fc.integer({ min: 60, max: 240 }),
  );
  fc.assert(
    fc.property(cases, ([mhz, points, halfMhz]) => {
      const grid = { startHz: (2450 + mhz - halfMhz) * 1e6, stopHz: (2450 + mhz + halfMhz) * 1e6, points };
      const sweep = withoutPhase(throughCable(resample(movedBy(mhz * 1e6), gridFrequencies(grid)), { connectorNh: 0 }));
      expect(compare(sweep, model1).shiftHz! / 1e6).toBeCloseTo(mhz, 0);
    }),
    { seed: 6, numRuns: 15 },
  );
});

test('a shift is reported apart from the shape, and each dip keeps its partner though it lands on the other', () => {
  const { rmsError, shape, fsv, dips } = compare(movedBy(67e6), model1);
  expect(rmsError).toBeGreaterThan(0.2);
  expect(shape!.rmsError).toBeLessThan(0.001);
  expect([fsv!.gdm.grade, shape!.fsv!.gdm.grade]).toEqual([6, 1]);
  expect(dips.map(({ shiftHz }) => Math.round(shiftHz! / 1e6))).toEqual([67, 67]);
});

test('a dip without a partner is listed alone', () => {
  const { dips } = compare(readTrace(referencePath('patch.s1p')), model1);
  expect(dips.some(({ measured, simulated }) => !measured && simulated)).toBe(true);
});

test('a flat sweep has no shift, and traces that share no frequencies are refused', () => {
  expect(
    compare(
      mapS11(model1, () => polar(0.98, 1)),
      model1,
    ),
  ).toMatchObject({ shiftHz: null, pass: false });
  expect(() => compare(movedBy(1e9), model1)).toThrow(/share no frequencies/);
});

describe.skipIf(lacks('measured'))('a real patch', () => {
  const trace = (name: string) => readTrace(outsidePath('measured', 'patch', name));
  test.each([
    ['feko-er4.500.dat', 64.05],
    ['feko-er4.253.dat', -0.7],
    ['measured-with-tape.s1p', 65],
  ])('lies against %s by %f MHz, as the middles of their -10 dB bands do', (name, mhz) => {
    expect(Math.abs(compare(trace('measured.s1p'), trace(name)).shiftHz! / 1e6 - mhz)).toBeLessThan(1);
  });
});
