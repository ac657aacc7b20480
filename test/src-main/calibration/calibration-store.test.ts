import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CalibrationStore } from '#main/calibration/calibration-store.ts';
import { benchCalibration } from '../../support/error-box.ts';
import { repoPath, scratchFolder } from '../../support/paths.ts';

const extension = { delayPs: 12, lossDbAt1GHz: 0 };

test('the calibration in force and its extension are there at the next start, and only for their own analyser', async () => {
  const folder = scratchFolder();
  const store = new CalibrationStore(folder);
  await store.use(false, await store.keep(benchCalibration({ name: '../SMA: cable/1' })));
  await store.extend(false, extension);
  const later = new CalibrationStore(folder);
  expect(await later.inForce(false)).toMatchObject({ calibration: { name: '../SMA: cable/1' }, extension });
  expect(await later.inForce(true)).toEqual({});
  await later.remove('../SMA: cable/1');
  expect(await later.inForce(false)).toEqual({});
});

test('a name is never reused, and one bad file does not hide the others', async () => {
  const folder = scratchFolder();
  const store = new CalibrationStore(folder);
  expect(await Promise.all([store.keep(benchCalibration()), store.keep(benchCalibration())])).toEqual([
    'Bench',
    'Bench (2)',
  ]);
  writeFileSync(join(folder, 'broken.cal'), 'junk');
  const { calibrations, problems } = await store.list();
  expect([calibrations.length, problems]).toEqual([2, [expect.stringContaining('broken.cal')]]);
});

test('a virtual calibration cannot be put in force for a real instrument', async () => {
  const store = new CalibrationStore(scratchFolder());
  await expect(store.use(false, await store.keep(benchCalibration({ virtual: true })))).rejects.toThrow(/virtual/);
});

test('the stored version 1 folder still opens', async () => {
  const folder = scratchFolder();
  cpSync(repoPath('test', 'fixtures', 'calibrations-v1'), folder, { recursive: true });
  expect(await new CalibrationStore(folder).inForce(true)).toMatchObject({
    calibration: { name: 'Fixture' },
    extension,
  });
});
