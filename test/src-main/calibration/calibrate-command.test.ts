import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { applyCalibration } from '#measurement/calibration/apply-calibration.ts';
import { writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { ONE, ZERO } from '#base/math/complex.ts';
import { s11, type Network } from '#rf/network.ts';
import { loadCalibration } from '#main/calibration/calibration-files.ts';
import { filtenna } from '../../support/cli.ts';
import {
  BENCH_HZ,
  delayed,
  largestError,
  rawSweep,
  resonator,
  twoPortStandards,
  type Device,
} from '../../support/error-box.ts';
import { scratchFolder } from '../../support/paths.ts';

const folder = scratchFolder();
function saved(name: string, network: Network) {
  const path = join(folder, `${name}.s${network.ports}p`);
  writeFileSync(path, writeTouchstone(network));
  return path;
}
const { short, load, through } = twoPortStandards();
const common = ['--short', saved('short', short), '--load', saved('load', load)];

test('solves a calibration with a through and an open defined by a file', async () => {
  const realOpen: Device = (hz) => [delayed(0.99, 20, hz)];
  const definition = saved(
    'kit',
    rawSweep(realOpen, () => ({ e00: ZERO, e11: ZERO, er: ONE })),
  );
  const output = join(folder, 'bench.cal');
  const { status, stdout, stderr } = await filtenna(
    ...['calibrate', ...common, '--open', saved('open', rawSweep(realOpen)), '--kit-open', definition],
    ...['--through', saved('through', through), '-o', output, '--json'],
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    name: 'bench',
    method: 'short-open-load, enhanced response',
    instrument: 'Test VNA',
  });
  const corrected = s11(applyCalibration(rawSweep(resonator()), await loadCalibration(output)));
  expect(largestError(corrected, (index) => resonator()(BENCH_HZ[index])[0])).toBeLessThan(1e-12);
});

test('the same file for two standards gets one line, status 2 and no output file', async () => {
  const output = join(folder, 'bad.cal');
  const { status, stderr } = await filtenna('calibrate', ...common, '--open', common[1], '-o', output);
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toMatch(/^filtenna: The short and the open read alike[^\n]*\n$/);
});

test('standards in bare tables are read with the reading flags', async () => {
  const standards = Object.entries({ short: '-0.8', open: '0.9', load: '0.05' }).flatMap(([name, reading]) => {
    const path = join(folder, `${name}.txt`);
    writeFileSync(path, `2400 ${reading} 0\n2500 ${reading} 0\n`);
    return [`--${name}`, path];
  });
  const flags = ['--columns', 'freq,s11-re,s11-im', '--unit', 'MHz', '--json'];
  const { stdout } = await filtenna('calibrate', ...standards, ...flags, '-o', join(folder, 'bare.cal'));
  expect(JSON.parse(stdout)).toMatchObject({ startHz: 2.4e9, stopHz: 2.5e9, points: 2 });
});
