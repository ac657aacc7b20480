import fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkPlan, planWarnings } from '#measurement/instruments/check-plan.ts';
import { MODELS } from '#measurement/instruments/models.ts';
import { overwriteSweep } from '#measurement/instruments/overwrite-sweep.ts';
import { integerRun, lastHz, nextSegment, runFrequencies } from '#measurement/instruments/segments.ts';
import { createNetwork, s11 } from '#rf/network.ts';

const PLAN = { startHz: 2.4e9, stopHz: 2.5e9, points: 101 };
const instrument = (id: keyof typeof MODELS) => ({ model: MODELS[id].name, limits: MODELS[id].limits });

test('segments cover a run with hardly a point twice, and stay within what the model takes', () => {
  const counts = fc.tuple(
    fc.integer({ min: 2, max: 5000 }),
    fc.constantFrom(1, 11, 51, 101),
    fc.integer({ min: 0, max: 300 }),
  );
  fc.assert(
    fc.property(counts, ([points, minPoints, spare]) => {
      const run = integerRun({ ...PLAN, points });
      const [hz, sizes]: number[][] = [[], []];
      while (hz.length < points) {
        const segment = nextSegment(run, hz.length, hz.length === 0 ? minPoints : minPoints + spare, minPoints);
        hz.push(...runFrequencies(segment).slice(-(points - hz.length)));
        sizes.push(segment.points);
      }
      expect(hz.join()).toBe(runFrequencies(run).join());
      expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1.03 * points);
      expect(Math.min(...sizes)).toBeGreaterThanOrEqual(Math.min(points, minPoints));
      expect(Math.max(...sizes)).toBeLessThanOrEqual(Math.max(minPoints + spare, 2 * minPoints - 1));
    }),
    { seed: 1, numRuns: 50 },
  );
});

test('a step is rounded to whole hertz, but never past the top of the range', () => {
  const grid = { startHz: 5e9, stopHz: 6e9, points: 7 };
  expect(lastHz(integerRun(grid))).toBe(6e9 + 2);
  expect(lastHz(integerRun(grid, 6e9))).toBe(6e9 - 4);
});

test('only the models that stop at 1.5 GHz or below are warned of at 2.45 GHz', () => {
  const ids = Object.keys(MODELS) as (keyof typeof MODELS)[];
  expect(ids.filter((id) => planWarnings(PLAN, instrument(id)).length > 0)).toEqual(['original', 'h', 'h4', 'f']);
});

test("steps finer than a V2's synthesiser are warned of", () =>
  expect(planWarnings({ ...PLAN, points: 10001 }, instrument('v2'))).toEqual([expect.stringContaining('12.5 kHz')]));

test('settings that a model lacks are refused', () => {
  expect(() => checkPlan({ ...PLAN, ifBandwidthHz: 100 }, instrument('f-v2'))).toThrow(/cannot be set from a computer/);
  expect(() => checkPlan({ ...PLAN, stopHz: 6.2e9 }, instrument('f-v3'))).toThrow(/6000 MHz/);
  expect(() => checkPlan({ ...PLAN, stopHz: 2.4e9 + 50 }, instrument('f-v3'))).toThrow(/1 Hz/);
});

test('a live trace takes the new points so far, but only from a like sweep', () => {
  const trace = (hz: number[], value: number, calibration?: string) => {
    const values = new Float64Array(hz.length).fill(value);
    return createNetwork(Float64Array.from(hz), [{ re: values, im: values }], {
      kind: 'virtual',
      label: '',
      calibration,
    });
  };
  expect([...s11(overwriteSweep(trace([1, 2, 3], 7), trace([1, 2], 0))!).re]).toEqual([0, 0, 7]);
  expect(overwriteSweep(trace([1, 2, 3], 7), trace([1, 3], 0))).toBeUndefined();
  expect(overwriteSweep(trace([1, 2, 3], 7), trace([1, 2], 0, 'another'))).toBeUndefined();
});
