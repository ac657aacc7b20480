import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { applyCalibration } from '#measurement/calibration/apply-calibration.ts';
import { readCalibrationFile, writeCalibrationFile } from '#measurement/calibration/calibration-file.ts';
import { readKitFile } from '#measurement/calibration/kit-file.ts';
import { kitSchema } from '#measurement/calibration/kit.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { complex } from '#base/math/complex.ts';
import { at } from '#base/math/complex-array.ts';
import { s11 } from '#rf/network.ts';
import {
  BENCH_HZ,
  benchCalibration,
  cabledBox,
  largestError,
  rawSweep,
  resonator,
  twoPortStandards,
} from '#test/support/error-box.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath, repoPath } from '#test/support/paths.ts';

const ROW = '2400000000 -0.663402 -0.285155 0.954615 0.303077 0.05 0.02';
const read = (text: string) => readCalibrationFile(text, 'folder/old.cal');
const dataRows = (text: string) => text.split('\n').filter((line) => /^[^#!]/.test(line));

describe('writing', () => {
  const kit = kitSchema.parse({ name: 'Kit µ', open: { c: [50, -310] }, throughDelayPs: 41 });
  const full = solveCalibration(twoPortStandards(), { name: 'Bench\n1 2 3', kit });

  test('reads back whole, with its name, kit, instrument and time', () => {
    expect(read(writeCalibrationFile(full))).toEqual({ ...full, notes: [] });
  });

  test('a through without isolation reads back without it', () => {
    const { isolation, ...readings } = full.readings;
    expect(isolation).toBeDefined();
    expect(read(writeCalibrationFile({ ...full, readings })).readings).toEqual(readings);
  });

  test('gives NanoVNA-Saver what it needs: ASCII, 7 or 13 columns, whole hertz, no plus sign and no zero pair', () => {
    const awkward = {
      ...full,
      hz: full.hz.map((hz) => hz + 0.25),
      readings: { ...full.readings, isolation: undefined },
    };
    for (const [calibration, columns] of [
      [benchCalibration(), 6],
      [awkward, 12],
    ] as const) {
      const text = writeCalibrationFile({ ...calibration, notes: ['two\nlines'] });
      expect(text).toMatch(/^# Calibration data for NanoVNA-Saver\n[ -~\n]*$/);
      expect(dataRows(text)).toHaveLength(BENCH_HZ.length);
      for (const row of dataRows(text)) {
        expect(row).toMatch(new RegExp(`^\\d+( [-0-9e.]+){${columns}}$`));
        expect(row).not.toMatch(/ 0 0( |$)/);
      }
    }
  });
});

describe('reading', () => {
  test.each([
    ['', []],
    [' 0.7 0.1', ['through']],
    [' 0.7 0.1 1e-04 -2E-05', ['through', 'isolation']],
    [' 0.7 0.1 0.03 0.01 1e-04 -2E-05', ['through', 'throughReflection', 'isolation']],
    [' 0.0 0.0 0.0 0.0 0.0 0.0', []],
  ])('takes the layout from the row: "%s"', (extra, standards) => {
    const { readings, basis, name } = read(`\uFEFF# Hz ShortR\r\n\r\n${ROW}${extra}\r\n`);
    expect(Object.keys(readings).slice(3)).toEqual(standards);
    if (readings.isolation) expect(at(readings.isolation, 0)).toEqual(complex(1e-4, -2e-5));
    expect([basis, name]).toEqual(['as-found', 'old']);
  });

  test.each([
    [`${ROW}\n${ROW.replace('24', '25')} 1 2`, /line 2 has 9 columns after rows of 7/],
    [`${ROW} 1`, /line 1 has 8 columns/],
    [ROW.replace('0.05', '0.0.5'), /line 1 holds something other than numbers/],
    [`${ROW}\n${ROW}`, /line 2 does not rise/],
    ['# nothing', /no readings/],
    ['{"measurements": []}', /JSON, like LibreVNA's/],
    ['RNOC\0\0', /binary/],
    ['2400000000 0.9 0.1 0.9 0.1 0 0.01', /read alike/],
    [`! Filtenna Bench: {"version":2}\n${ROW}`, /Update Filtenna Bench/],
  ])('refuses %j', (text, cause) => expect(() => read(text)).toThrow(cause));

  test('the stored version 1 calibration and kit still open and correct', () => {
    const fixture = (name: string) => readFileSync(repoPath('test', 'fixtures', name), 'utf8');
    const calibration = read(fixture('calibrations-v1/Fixture-2ab25f10.cal'));
    expect(calibration).toMatchObject({ name: 'Fixture', basis: 'raw', virtual: true });
    const raw = rawSweep(resonator(), cabledBox, calibration.hz, { kind: 'virtual', label: 'patch' });
    const corrected = s11(applyCalibration(raw, calibration));
    expect(largestError(corrected, (index) => resonator()(calibration.hz[index])[0])).toBeLessThan(1e-9);
    expect(readKitFile(fixture('kit-v1.json'), 'kit').open).toMatchObject({ delayPs: 30, c: [50, -300, 20, -0.2] });
  });
});

describe.skipIf(lacks('corpus'))('the corpus', () => {
  test('every .cal file gives the expected readings', () => {
    const expected = JSON.parse(readFileSync(outsidePath('corpus', 'expected.json'), 'utf8'));
    const names = Object.keys(expected).filter((name) => name.endsWith('.cal'));
    expect(names.length).toBeGreaterThanOrEqual(3);
    for (const name of names) {
      const { hz, readings } = read(readFileSync(outsidePath('corpus', name), 'utf8'));
      const { points, freqHz, standards } = expected[name];
      expect(hz).toHaveLength(points);
      const columns = Object.values(readings);
      expect(columns).toHaveLength(Object.keys(standards).length);
      for (const [standard, values] of Object.entries<number[][]>(standards)) {
        const column = readings[standard.replace('thrurefl', 'throughReflection') as keyof typeof readings]!;
        values.forEach(([re, im], place) =>
          expect(at(column, hz.indexOf(freqHz[place]))).toEqual({
            re: expect.closeTo(re, 10),
            im: expect.closeTo(im, 10),
          }),
        );
      }
    }
  });
});
