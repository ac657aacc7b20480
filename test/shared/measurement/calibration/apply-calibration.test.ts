import { describe, expect, test } from 'vitest';
import { applyCalibration, covers } from '#measurement/calibration/apply-calibration.ts';
import { DEVICE_CORRECTION, UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { correctSweep, recorrect } from '#measurement/calibration/correct-sweep.ts';
import { errorTerms } from '#measurement/calibration/error-terms.ts';
import { standardReflection } from '#measurement/calibration/kit-response.ts';
import { kitSchema } from '#measurement/calibration/kit.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { integerRun, runFrequencies } from '#measurement/instruments/segments.ts';
import { complex, div, mul, ONE, sub, ZERO } from '#base/math/complex.ts';
import { at, complexArray } from '#base/math/complex-array.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, s11, s21, withOrigin } from '#rf/network.ts';
import {
  BENCH_HZ,
  BENCH_ORIGIN,
  benchCalibration,
  cabledBox,
  delayed,
  idealStandards,
  largestError,
  rawSweep,
  resonator,
  twoPortStandards,
  type Device,
} from '#test/support/error-box.ts';

const patch = resonator();
const point = (re: number, im: number) =>
  createNetwork(Float64Array.of(2.45e9), [complexArray(1, () => complex(re, im))], BENCH_ORIGIN);

describe('test vectors', () => {
  test('three readings give the error terms, and a fourth corrects to 0.2 - 0.1j', () => {
    const sweeps = { short: point(-0.663402, -0.285155), open: point(0.954615, 0.303077), load: point(0.05, 0.02) };
    const calibration = solveCalibration(sweeps, { name: 'vector' });
    const { directivity, sourceMatch, tracking } = errorTerms(calibration).reflection;
    expect(largestError(directivity, () => complex(0.05, 0.02))).toBeLessThan(1e-6);
    expect(largestError(sourceMatch, () => complex(0.1, -0.05))).toBeLessThan(1e-6);
    expect(largestError(tracking, () => complex(0.8, 0.3))).toBeLessThan(1e-6);
    const corrected = applyCalibration(point(0.242402, -0.004211), calibration);
    expect(largestError(s11(corrected), () => complex(0.2, -0.1))).toBeLessThan(1e-6);
  });

  test('a 50 fF open and a 2 pH short behind 30 ps of lossy line', () => {
    const offset = { delayPs: 30, lossGigaohmsPerSecond: 2.2 };
    const kit = kitSchema.parse({ name: 'kit', open: { ...offset, c: [50] }, short: { ...offset, l: [2] } });
    const hz = Float64Array.of(2.45e9);
    expect(largestError(standardReflection(kit, 'open', hz), () => complex(0.539341, -0.841665))).toBeLessThan(1e-6);
    expect(largestError(standardReflection(kit, 'short', hz), () => complex(-0.596565, 0.797767))).toBeLessThan(1e-6);
  });

  test("a kit's polynomial is in the makers' units", () => {
    const f = 3e9;
    const farads = 49.43e-15 - 310.13e-27 * f + 23.17e-36 * f ** 2 - 0.16e-45 * f ** 3;
    const kit = kitSchema.parse({ name: 'kit', open: { c: [49.43, -310.13, 23.17, -0.16] } });
    const { re, im } = at(standardReflection(kit, 'open', Float64Array.of(f)), 0);
    expect(Math.atan2(im, re)).toBeCloseTo(-2 * Math.atan(2 * Math.PI * f * farads * 50), 12);
  });
});

describe('round trips', () => {
  test('standards given as tables take out standards that are far from ideal', () => {
    const truth = {
      short: (hz: number) => delayed(-0.98, 60, hz),
      open: (hz: number) => delayed(0.99, 75, hz),
      load: () => complex(0.03, -0.02),
    };
    const table = (name: keyof typeof truth) => {
      const { re, im } = complexArray(BENCH_HZ.length, (index) => truth[name](BENCH_HZ[index]));
      return { file: name, hz: [...BENCH_HZ], re: [...re], im: [...im] };
    };
    const kit = kitSchema.parse({ name: 'tables', short: table('short'), open: table('open'), load: table('load') });
    const sweep = (name: keyof typeof truth) => rawSweep((hz) => [truth[name](hz)]);
    const calibration = solveCalibration(
      { short: sweep('short'), open: sweep('open'), load: sweep('load') },
      { name: 'c', kit },
    );
    const corrected = s11(applyCalibration(rawSweep(patch), calibration));
    expect(largestError(corrected, (index) => patch(BENCH_HZ[index])[0])).toBeLessThan(1e-12);
  });

  const filter: Device = (hz) => [delayed(0.5, 200, hz), delayed(0.8, 1500, hz), delayed(0.4, 350, hz)];
  const withPortTwoMatch = (index: number) => {
    const [, forward, output] = filter(BENCH_HZ[index]);
    return div(forward!, sub(ONE, mul(cabledBox(BENCH_HZ[index]).e22!, output!)));
  };

  test("enhanced response leaves only port 2's match in S21, with a through of any length", () => {
    const through = rawSweep((hz) => [ZERO, delayed(1, 85, hz)]);
    const kit = kitSchema.parse({ name: 'long through', throughDelayPs: 85 });
    const calibration = solveCalibration({ ...twoPortStandards(), through }, { name: 'c', kit });
    expect(largestError(s21(applyCalibration(rawSweep(filter), calibration))!, withPortTwoMatch)).toBeLessThan(1e-12);
  });

  test("without the through's S11, S21 is only normalised", () => {
    const full = solveCalibration(twoPortStandards(), { name: 'c' });
    const plain = { ...full, readings: { ...full.readings, throughReflection: undefined } };
    expect(largestError(s21(applyCalibration(twoPortStandards().through, plain))!, () => ONE)).toBeLessThan(1e-12);
    expect(largestError(s21(applyCalibration(rawSweep(filter), plain))!, withPortTwoMatch)).toBeGreaterThan(0.01);
  });

  test('a one-port calibration leaves S21 alone and says so', () => {
    const corrected = applyCalibration(rawSweep(filter), benchCalibration());
    expect(s21(corrected)).toEqual(s21(rawSweep(filter)));
    expect(corrected.origin.warnings?.[0]).toMatch(/S21 is not corrected/);
  });
});

describe('other frequencies', () => {
  const over = (startHz: number, stopHz: number, points: number) =>
    rawSweep(patch, cabledBox, gridFrequencies({ startHz, stopHz, points }));

  test('between its points it interpolates, and is marked so', () => {
    const sweep = over(2.4e9, 2.5e9, 77);
    const corrected = applyCalibration(sweep, benchCalibration());
    expect(largestError(s11(corrected), (index) => patch(sweep.hz[index])[0])).toBeLessThan(0.006);
    expect(corrected.origin.calibration).toMatch(/interpolated$/);
    expect(corrected.origin.warnings).toBeUndefined();
  });

  test('on a part of its own points it is not marked', () => {
    expect(applyCalibration(over(2.4e9, 2.5e9, 6), benchCalibration()).origin.calibration).not.toMatch(/interpolated/);
  });

  test('points too far apart for the cable get a warning', () => {
    const coarse = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 11 });
    const calibration = solveCalibration(idealStandards(cabledBox, coarse), { name: 'coarse' });
    expect(applyCalibration(rawSweep(patch), calibration).origin.warnings?.[0]).toMatch(/turns up to 90°/);
  });

  test('outside its span it refuses, but not for the few hertz of a whole-number step', () => {
    expect(() => applyCalibration(over(2.2e9, 2.701e9, 5), benchCalibration())).toThrow(/covers 2200–2700 MHz/);
    expect(applyCalibration(over(2.2e9, 2.7e9 + 200, 5), benchCalibration()).hz).toHaveLength(5);
  });
});

describe('what it may be applied to', () => {
  const raw = rawSweep(patch);
  const deviceCorrected = withOrigin(raw, { calibration: DEVICE_CORRECTION });

  test('a sweep stops saying that it is uncorrected, and keeps its other warnings', () => {
    const warned = withOrigin(raw, { warnings: [`${UNCORRECTED}: raw.`, 'Beyond its range.'] });
    expect(applyCalibration(warned, benchCalibration()).origin.warnings).toEqual(['Beyond its range.']);
  });

  test('never twice', () => {
    expect(() => applyCalibration(applyCalibration(raw, benchCalibration()), benchCalibration())).toThrow(/twice/);
    expect(() => applyCalibration(deviceCorrected, benchCalibration())).toThrow(/twice/);
    const saver = benchCalibration({ basis: 'as-found' });
    expect(() => applyCalibration(applyCalibration(deviceCorrected, saver), saver)).toThrow(/twice/);
  });

  test("one made on top of the instrument's correction needs that correction on", () => {
    const onTop = benchCalibration({ basis: 'device-corrected' });
    expect(() => applyCalibration(raw, onTop)).toThrow(/is raw/);
    expect(applyCalibration(deviceCorrected, onTop).origin.calibration).toMatch(/own calibration; Bench/);
  });

  test('a virtual calibration never corrects a real sweep, and another instrument gets a warning', () => {
    expect(() => applyCalibration(raw, benchCalibration({ virtual: true }))).toThrow(/virtual analyser/);
    expect(applyCalibration(raw, benchCalibration({ instrument: 'Other' })).origin.warnings?.[0]).toMatch(
      /made on Other/,
    );
  });

  test('the raw data travels with the result, and a new correction starts from it', () => {
    const calibration = benchCalibration();
    const extended = correctSweep(raw, { calibration, extension: { delayPs: 40, lossDbAt1GHz: 0 } }, { average: 2 });
    expect(extended).toMatchObject({ raw, calibration, settings: { average: 2 } });
    expect(recorrect(extended, { calibration }).network).toEqual(applyCalibration(raw, calibration));
    expect(recorrect(extended, {}).network).toBe(raw);
  });
});

test('sweeps of one span suit each other, however their steps were rounded to whole hertz', () => {
  const span = { startHz: 1e6, stopHz: 30e6 };
  const read = (device: Device, points: number) =>
    rawSweep(device, cabledBox, runFrequencies(integerRun({ ...span, points })));
  const [short, open, load] = [-1, 1, 0].map((value) => read(() => [complex(value, 0)], 1010));
  const calibration = solveCalibration({ short, open, load }, { name: 'HF' });
  for (const points of [101, 1010, 1024]) {
    expect(covers(calibration, { ...span, points })).toBe(true);
    const corrected = applyCalibration(
      read(() => [complex(0.5, 0)], points),
      calibration,
    );
    expect(largestError(s11(corrected), () => complex(0.5, 0))).toBeLessThan(1e-4);
  }
  expect(covers(calibration, { ...span, stopHz: 30.01e6, points: 1010 })).toBe(false);
});
