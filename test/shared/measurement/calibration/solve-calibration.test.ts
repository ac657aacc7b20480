import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DEVICE_CORRECTION } from '#measurement/calibration/calibration.ts';
import { readKitFile } from '#measurement/calibration/kit-file.ts';
import { IDEAL_KIT } from '#measurement/calibration/kit.ts';
import { openShortSwapWarning } from '#measurement/calibration/open-short-swap.ts';
import { checkedReadings, solveCalibration } from '#measurement/calibration/solve-calibration.ts';
import { complex, mul, polar, ZERO } from '#base/math/complex.ts';
import { seededRandom } from '#base/math/random.ts';
import { withOrigin } from '#rf/network.ts';
import { BENCH_HZ, cabledBox, idealStandards, rawSweep, twoPortStandards } from '#test/support/error-box.ts';

const { short, open, load, through, isolation } = twoPortStandards();
const solve = (sweeps: Parameters<typeof solveCalibration>[0]) => solveCalibration(sweeps, { name: 'Bench' });

describe('a wrong standard', () => {
  test('one left attached is noticed at the second step, through noise', () => {
    const { normal } = seededRandom(1);
    const again = (value: number) => rawSweep(() => [complex(value + 0.002 * normal(), 0.002 * normal())]);
    expect(() => checkedReadings({ short, open: again(-1) }, IDEAL_KIT)).toThrow(/short and the open read alike/);
    expect(() => solve({ short, open, load: again(1) })).toThrow(/open and the load read alike/);
    expect(() => solve({ short: again(0), open: again(0), load: again(0) })).toThrow(/read alike/);
  });

  test('the load swapped with either other is refused behind any error box, and the right order never is', () => {
    const term = (min: number, max: number) =>
      fc
        .tuple(fc.double({ min, max, noNaN: true }), fc.double({ min: 0, max: 6.28, noNaN: true }))
        .map(([r, a]) => polar(r, a));
    const boxes = fc.record({ e00: term(0, 0.4), e11: term(0, 0.7), er: term(0.1, 1.5) });
    const property = fc.property(boxes, (box) => {
      const right = idealStandards(() => box, BENCH_HZ.slice(0, 3));
      solve(right);
      expect(() => solve({ ...right, open: right.load, load: right.open })).toThrow(/swapped/);
      expect(() => solve({ ...right, short: right.load, load: right.short })).toThrow(/swapped/);
    });
    fc.assert(property, { seed: 4 });
  });

  test('the open swapped with the short gets a warning from the phase at 0 Hz', () => {
    expect(openShortSwapWarning(solve({ short, open, load }))).toBeUndefined();
    expect(openShortSwapWarning(solve({ short: open, open: short, load }))).toMatch(/may be swapped/);
  });

  test("an earlier calibration settles it, whatever the instrument's own phase", () => {
    const inverted = idealStandards((hz) => ({ ...cabledBox(hz), er: mul(cabledBox(hz).er, complex(-1)) }));
    const earlier = [solve(inverted)];
    expect(openShortSwapWarning(solve(inverted), earlier)).toBeUndefined();
    const swapped = solve({ ...inverted, short: inverted.open, open: inverted.short });
    expect(openShortSwapWarning(swapped, earlier)).toMatch(/other way round from "Bench"/);
  });

  test('a through that is not connected, or not removed for the isolation, is refused', () => {
    expect(() => solve({ short, open, load, through: isolation })).toThrow(/Join port 1 to port 2/);
    expect(() => solve({ short, open, load, through, isolation: through })).toThrow(/Part the two ports/);
    expect(() => solve({ short, open, load, through: load })).toThrow(/holds no S21/);
  });

  test('points at which the instrument returned zeros are refused by frequency', () => {
    const dead = idealStandards((hz) => (hz > 2.65e9 ? { e00: ZERO, e11: ZERO, er: ZERO } : cabledBox(hz)));
    expect(() => solve(dead)).toThrow(/told apart at 2660 MHz/);
  });
});

test('standards must share their frequencies, instrument and correction', () => {
  const shorter = rawSweep(() => [ZERO], cabledBox, BENCH_HZ.slice(1));
  expect(() => solve({ short, open, load: shorter })).toThrow(/differ in their frequencies/);
  expect(() => solve({ short, open, load: withOrigin(load, { instrument: 'Other' }) })).toThrow(/one instrument/);
  const corrected = (sweep: typeof load) => withOrigin(sweep, { calibration: DEVICE_CORRECTION });
  expect(() => solve({ short, open, load: corrected(load) })).toThrow(/Only one of/);
  expect(solve({ short: corrected(short), open: corrected(open), load: corrected(load) }).basis).toBe(
    'device-corrected',
  );
  expect(() => solve({ short, open, load: withOrigin(load, { calibration: 'Bench' }) })).toThrow(/already corrected/);
});

test('a kit file with a misspelt coefficient is refused, and not read as ideal', () => {
  expect(() => readKitFile('{"name":"k","open":{"c0":50}}', 'kit.json')).toThrow(/not valid at open/);
  expect(() => readKitFile('{"version":2,"name":"k"}', 'kit.json')).toThrow(/Update Filtenna Bench/);
});
