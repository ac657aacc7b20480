import { expect, test } from 'vitest';
import { UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { complexArray, magnitudes } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { createNetwork, s11 } from '#rf/network.ts';
import type { Analyser } from '#main/instruments/analyser.ts';
import { measure } from '#main/instruments/measure.ts';
import { standardSubject } from '#main/instruments/virtual/subjects.ts';
import type { VirtualAnalyser } from '#main/instruments/virtual/virtual-analyser.ts';
import { errorOf, inVirtualTime, resonator, virtualRig } from './virtual-rig.ts';

const PLAN = { startHz: 2.4e9, stopHz: 2.5e9, points: 51 };

async function calibrate(device: VirtualAnalyser, analyser: Analyser, raw: boolean) {
  const read = async (name: 'open' | 'short' | 'load') => {
    device.attach(standardSubject(name));
    return (await analyser.sweep({ ...PLAN, raw })).network;
  };
  const standards = { open: await read('open'), short: await read('short'), load: await read('load') };
  device.attach(resonator);
  return { ...standards, calibration: solveCalibration(standards, { name: 'bench' }) };
}

test("a sweep outside the analyser's calibrated span is called uncorrected, until the host corrects it", () =>
  inVirtualTime(async () => {
    const { device, connect, type } = virtualRig('f-v2');
    await type('sweep 144000000 146000000 101\rcal done\r');
    const analyser = await connect();
    const inside = await measure(analyser, { startHz: 144e6, stopHz: 146e6, points: 7 }, {});
    expect(inside.network.origin.warnings).toBeUndefined();
    for (const plan of [PLAN, { ...PLAN, startHz: 143e6, stopHz: 146e6 }]) {
      const { origin } = (await measure(analyser, plan, {})).network;
      expect(origin.warnings?.[0]).toMatch(new RegExp(`^${UNCORRECTED}.*144–146 MHz`));
      expect(origin.calibration).toContain('beyond');
    }
    expect(errorOf((await analyser.sweep(PLAN)).network, true)).toBeGreaterThan(0.5);
    for (const raw of [true, false]) {
      const { network } = await measure(analyser, PLAN, await calibrate(device, analyser, raw));
      expect(network.origin.warnings).toBeUndefined();
      expect(errorOf(network, true)).toBeLessThan(0.01);
    }
  }));

test("a strong receiver's raw data is plausible, and the size of calibrated data is what is judged", () =>
  inVirtualTime(async () => {
    const { device, connect } = virtualRig('f-v2');
    device.faults.inject('strong-receiver', { times: Infinity });
    const analyser = await connect();
    const { open, calibration } = await calibrate(device, analyser, true);
    expect(Math.max(...magnitudes(s11(open)))).toBeGreaterThan(1.6);
    expect(open.origin.warnings).toBeUndefined();
    expect((await measure(analyser, PLAN, { calibration })).network.origin.warnings).toBeUndefined();
    device.attach((hz) => {
      const values = complexArray(hz.length, () => complex(1.3));
      return createNetwork(hz, [values], { kind: 'virtual', label: 'active' });
    });
    expect((await measure(analyser, PLAN, { calibration })).network.origin.warnings).toEqual([
      expect.stringContaining('|S11| reaches 1.30'),
    ]);
  }));
