import type { Calibration } from '#measurement/calibration/calibration.ts';
import { solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { add, complex, div, mul, ONE, polar, sub, ZERO, type Complex } from '#base/math/complex.ts';
import { at, complexArray, type ComplexArray } from '#base/math/complex-array.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import { createNetwork, type Origin } from '#rf/network.ts';

export interface ErrorBox {
  e00: Complex;
  e11: Complex;
  er: Complex;
  e22?: Complex;
  et?: Complex;
  e30?: Complex;
}

/** S11, and for a reciprocal two-port S21 and S22. */
export type Device = (hz: number) => [Complex, Complex?, Complex?];

export const BENCH_HZ = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 51 });
export const BENCH_ORIGIN: Origin = {
  kind: 'measured',
  label: 'sweep',
  instrument: 'Test VNA',
  time: '2026-03-14T09:26:53.000Z',
};

export const delayed = (size: number, ps: number, hz: number) => polar(size, -2 * Math.PI * hz * ps * 1e-12);

/** An instrument behind half a metre of cable. */
export const cabledBox = (hz: number): ErrorBox => ({
  e00: delayed(0.05, 300, hz),
  e11: delayed(0.12, 900, hz),
  er: delayed(0.8, 5000, hz),
  e22: delayed(0.1, 700, hz),
  et: delayed(0.7, 4000, hz),
  e30: delayed(1e-3, 100, hz),
});

export const resonator =
  (centreHz = 2.44e9, q = 12): Device =>
  (hz) => {
    const z = complex(1.1, q * (hz / centreHz - centreHz / hz));
    return [div(sub(z, ONE), add(z, ONE))];
  };

/** What the instrument reads, by the forward half of the twelve-term model. */
export function rawSweep(device: Device, box = cabledBox, hz = BENCH_HZ, origin = BENCH_ORIGIN) {
  const read = (index: number) => {
    const { e00, e11, er, e22 = ZERO, et = ONE, e30 = ZERO } = box(hz[index]);
    const [s11, s21 = ZERO, s22 = ZERO] = device(hz[index]);
    const loaded = div(s21, sub(ONE, mul(e22, s22)));
    const input = add(s11, mul(mul(s21, loaded), e22));
    const source = sub(ONE, mul(e11, input));
    return [add(e00, div(mul(er, input), source)), add(e30, div(mul(et, loaded), source))];
  };
  const [m11, m21] = [0, 1].map((which) => complexArray(hz.length, (index) => read(index)[which]));
  return createNetwork(hz, device(hz[0]).length > 1 ? [m11, null, m21, null] : [m11], origin);
}

export const idealStandards = (box = cabledBox, hz = BENCH_HZ, origin = BENCH_ORIGIN) => ({
  short: rawSweep(() => [complex(-1)], box, hz, origin),
  open: rawSweep(() => [ONE], box, hz, origin),
  load: rawSweep(() => [ZERO], box, hz, origin),
});

export const twoPortStandards = () => ({
  ...idealStandards(),
  through: rawSweep(() => [ZERO, ONE]),
  isolation: rawSweep(() => [ZERO, ZERO]),
});

export const benchCalibration = (changes: Partial<Calibration> = {}): Calibration => ({
  ...solveCalibration(idealStandards(), { name: 'Bench' }),
  ...changes,
});

export const largestError = (values: ComplexArray, expected: (index: number) => Complex) =>
  Math.max(
    ...values.re.map((_, index) => {
      const { re, im } = sub(at(values, index), expected(index));
      return Math.hypot(re, im);
    }),
  );
