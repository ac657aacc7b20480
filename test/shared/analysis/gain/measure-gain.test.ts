import { max } from 'd3-array';
import { describe, expect, test } from 'vitest';
import { parseDistanceM } from '#analysis/gain/distance.ts';
import { readGainTable, writeGainTable } from '#analysis/gain/gain-table.ts';
import type { GainSweep, MeasuredGain } from '#analysis/gain/gain.ts';
import { measureGain } from '#analysis/gain/measure-gain.ts';
import { magnitudes, mapComplex } from '#base/math/complex-array.ts';
import { complex, scale } from '#base/math/complex.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { concrete, RANGE_HZ, sweepRange, trueGainDbi, type Room } from './antenna-range.ts';

const worstErrorDb = ({ hz, realisedGainDbi }: MeasuredGain, aboveDbi = -Infinity) =>
  max(hz, (at, n) => (trueGainDbi(at) > aboveDbi ? Math.abs(realisedGainDbi[n] - trueGainDbi(at)) : 0))!;
const metal = (offsetM: number) => ({ offsetM, reflection: () => complex(-1) });
const changed = (sweep: GainSweep, change: (network: Network) => Network) => ({
  ...sweep,
  network: change(sweep.network),
});
const refusal = (code: string, words: RegExp) =>
  expect.objectContaining({ code, message: expect.stringMatching(words) });

describe('a known gain curve, from six distances', () => {
  test('comes back over a metal floor, skirts and all, where one distance is dBs out', () => {
    const sweeps = sweepRange({ surfaces: [metal(1)] });
    const gain = measureGain({ sweeps });
    expect(worstErrorDb(gain)).toBeLessThan(0.05);
    expect(gain.echoes[0].offsetM).toBeCloseTo(1, 2);
    expect(gain.warnings).toEqual([]);
    expect(worstErrorDb(measureGain({ sweeps: sweeps.slice(-1) }))).toBeGreaterThan(2);
  });

  test.each<[string, Room]>([
    ['concrete, with a tape good to 5 mm', { surfaces: [{ offsetM: 0.9, reflection: concrete }], tapeErrorM: 0.005 }],
    ['a metal table top', { surfaces: [metal(0.4)] }],
    [
      'a floor and a ceiling',
      { surfaces: [metal(1.1), { offsetM: 1.6, reflection: concrete }], tapeErrorM: 0.01, seed: 5 },
    ],
  ])('is within 0.3 dB down to 10 dB below its peak, in noise, over %s', (_, room) => {
    const gain = measureGain({ sweeps: sweepRange({ ...room, noise: 5e-5 }) });
    expect(worstErrorDb(gain, -4)).toBeLessThan(0.3);
    const inside = gain.hz.filter(
      (hz, n) =>
        gain.hidden[n] || Math.abs(gain.realisedGainDbi[n] - trueGainDbi(hz)) < 3 * gain.uncertaintyDb![n] + 0.05,
    );
    expect(inside.length / gain.hz.length).toBeGreaterThan(0.9);
  });

  test('comes back against an antenna whose gain is a table', () => {
    const dbiAt = (hz: number) => 8 + (hz - 2e9) / 0.5e9;
    const sweeps = sweepRange({ surfaces: [metal(1.2)], otherField: (hz) => complex(10 ** (dbiAt(hz) / 20)) });
    const reference = readGainTable('Frequency (MHz);Gain\n2000;8,0\n2600;9,2\n', 'horn.csv');
    const gain = measureGain({ sweeps, reference });
    expect(worstErrorDb(gain)).toBeLessThan(0.05);
    expect(gain.hz.at(-1)).toBe(2.6e9);
    expect(gain.warnings.join()).toMatch(/known only over 2200–2600 MHz/);
  });
});

test('one distance is Friis: −30 dB at 1 m and 2450 MHz is 5.12 dBi each', () => {
  const [sweep] = sweepRange({ distancesM: [1] });
  const flat = changed(sweep, (network) => ({
    ...network,
    hasPhase: false,
    s: [null, null, mapComplex(network.s[2]!, () => complex(10 ** -1.5)), null],
  }));
  const point = RANGE_HZ.indexOf(2.45e9);
  expect(measureGain({ sweeps: [flat] }).realisedGainDbi[point]).toBeCloseTo(5.116, 2);
  expect(measureGain({ sweeps: [flat], reference: 2.15 }).realisedGainDbi[point]).toBeCloseTo(8.081, 2);
});

test('a turned board changes its gain by all of the change in S21', () => {
  const [ahead] = sweepRange({ distancesM: [1] });
  const turned = (degrees: number, factor: number) => ({
    ...changed(ahead, (network) => ({
      ...network,
      s: network.s.map((values) => values && mapComplex(values, (value) => scale(value, factor))),
    })),
    degrees,
  });
  const { pattern, peakDbi } = measureGain({ sweeps: [ahead, turned(60, 0.5), turned(270, 0.1)] });
  expect(pattern!.degrees).toEqual([-90, 0, 60]);
  expect(pattern!.realisedGainDbi.map((dbi) => Number((dbi - peakDbi).toFixed(1)))).toEqual([-20, 0, -6]);
});

describe('it warns', () => {
  const warningsOf = (sweeps: GainSweep[], sizeMm?: number) => measureGain({ sweeps, sizeMm }).warnings.join('\n');

  test('of the near field, by the wavelength and by the size', () => {
    expect(warningsOf(sweepRange({ distancesM: [0.1] }))).toMatch(/near field/);
    expect(warningsOf(sweepRange({ distancesM: [1] }))).not.toMatch(/near field/);
    expect(warningsOf(sweepRange({ distancesM: [1] }), 300)).toMatch(/near field.*1\.4\d m/);
  });

  test('of a gain that is too good to be true', () => {
    expect(warningsOf([{ ...sweepRange({ distancesM: [0.8] })[0], distanceM: 80 }])).toMatch(
      /Few printed antennas have 26 dBi/,
    );
  });

  test('of a calibration without a through', () => {
    const sweeps = sweepRange().map((sweep) =>
      changed(sweep, (network) => withOrigin(network, { calibration: 'bench (short-open-load, kit)' })),
    );
    expect(warningsOf(sweeps)).toMatch(/no through calibration/);
  });

  test.each([{ noise: 1e-4 }, { leakage: 2e-4 }])('where the floor hides the rejection: %o', (floor) => {
    const gain = measureGain({ sweeps: sweepRange(floor) });
    expect(gain.warnings.join()).toMatch(/noise floor hides the gain over [\d–.]+ MHz and over [\d–.]+ MHz:/);
    expect(gain.hz.filter((hz, n) => trueGainDbi(hz) < -22 && !gain.hidden[n])).toEqual([]);
    expect(gain.hz.filter((hz, n) => trueGainDbi(hz) > -4 && gain.hidden[n])).toEqual([]);
  });
});

test('bad input gets its cause and remedy', () => {
  const sweeps = sweepRange({ surfaces: [{ offsetM: 1, reflection: concrete }] });
  const withFirst = (first: GainSweep) => () => measureGain({ sweeps: sweeps.with(0, first) });
  const magnitudeOnly = (network: Network) => ({
    ...network,
    hasPhase: false,
    s: network.s.map((values) => values && { re: magnitudes(values), im: values.im.map(() => 0) }),
  });
  expect(withFirst(changed(sweeps[0], magnitudeOnly))).toThrow(refusal('sweep.no-phase', /Touchstone/));
  expect(withFirst(sweepRange({ hz: RANGE_HZ.slice(1) })[0])).toThrow(
    refusal('sweep.grids-differ', /200 points.*201 points/),
  );
  expect(withFirst({ ...sweeps[0], distanceM: NaN })).toThrow(refusal('gain.distance', /1\.2m/));
  expect(withFirst(changed(sweeps[0], (network) => ({ ...network, ports: 1, s: [network.s[2]] })))).toThrow(
    refusal('sweep.no-s21', /s2p/),
  );
  const backwards = sweeps.map((sweep, n) => ({ ...sweep, distanceM: sweeps.at(-1 - n)!.distanceM }));
  expect(() => measureGain({ sweeps: backwards })).toThrow(refusal('gain.distance-mismatch', /order/));
});

test('distances are read with their units, and a bare 80 is not taken for metres', () => {
  expect(['1.2m', '80 cm', '950mm', '2', '3ft'].map(parseDistanceM)).toEqual([1.2, 0.8, 0.95, 2, 0.9144]);
  for (const text of ['80', '', '0m', '-1m', 'far']) expect(() => parseDistanceM(text)).toThrow(/unit/);
});

test('a measured gain can be the next reference, as a table or as JSON', () => {
  const gain = measureGain({ sweeps: sweepRange({ distancesM: [1] }) });
  for (const text of [writeGainTable(gain), JSON.stringify(gain)]) {
    const { hz, dbi } = readGainTable(text, 'twin');
    expect([hz[100], dbi[100]]).toEqual([gain.hz[100], expect.closeTo(gain.realisedGainDbi[100], 2)]);
  }
  expect(readGainTable('2.4 5\n2.5 6', 'bare').hz).toEqual([2.4e9, 2.5e9]);
  expect(() => readGainTable('# GHz S RI R 50\n2.4 0.1 0.2', 'a.s1p')).toThrow(/not a table of gain/);
});
