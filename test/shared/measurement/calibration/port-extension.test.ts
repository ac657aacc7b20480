import { expect, test } from 'vitest';
import { findExtension } from '#measurement/calibration/find-extension.ts';
import { extendPort } from '#measurement/calibration/port-extension.ts';
import { add, complex, mul, ONE, ZERO } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { s11, s21 } from '#rf/network.ts';
import { BENCH_HZ, delayed, largestError, rawSweep, resonator, type Device } from '#test/support/error-box.ts';

const line = (hz: number) => delayed(10 ** ((-0.3 * Math.sqrt(hz / 1e9)) / 20), 1234.5, hz);
const behindLine = (device: Device) =>
  rawSweep(device, (hz) => ({ e00: ZERO, e11: ZERO, er: mul(line(hz), line(hz)), et: line(hz) }));

test('takes a lossy line out of S11 twice and out of S21 once', () => {
  const extended = extendPort(
    behindLine((hz) => [resonator()(hz)[0], complex(0.5, 0.2)]),
    { delayPs: 1234.5, lossDbAt1GHz: 0.3 },
  );
  expect(largestError(s11(extended), (index) => resonator()(BENCH_HZ[index])[0])).toBeLessThan(1e-12);
  expect(largestError(s21(extended)!, () => complex(0.5, 0.2))).toBeLessThan(1e-12);
  expect(extended.origin.calibration).toMatch(/port extension 1234.5 ps and 0.3 dB/);
});

test('finds the line from a noisy open to 0.1 ps, many turns of phase away', () => {
  const { normal } = seededRandom(2);
  const found = findExtension(behindLine(() => [add(ONE, complex(0.005 * normal(), 0.005 * normal()))]));
  expect(Math.abs(found.delayPs - 1234.5)).toBeLessThan(0.1);
  expect(found.lossDbAt1GHz).toBeCloseTo(0.3, 2);
});

test('refuses to take an antenna for an open', () => {
  expect(() => findExtension(behindLine(resonator()))).toThrow(/Detach the board/);
});
