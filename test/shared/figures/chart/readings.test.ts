import { expect, test } from 'vitest';
import { whyNotDrawn } from '#figures/chart/chart-kinds.ts';
import { legendText } from '#figures/chart/chart-spec.ts';
import { chartSvg } from '#figures/chart/chart-svg.ts';
import { curvesOf } from '#figures/chart/curves.ts';
import { followedHz } from '#figures/chart/markers.ts';
import { readingAt } from '#figures/chart/readings.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { complex, polar } from '#base/math/complex.ts';
import { C0 } from '#rf/constants.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { createNetwork } from '#rf/network.ts';
import { onePort, resonance } from './networks.ts';

// 50 + j50 ohm, the textbook point: |G| = 0.447 at 63.4 degrees, VSWR 2.618.
const load = onePort(() => complex(0.2, 0.4));

test.each([
  ['s11', '−6.99 dB'],
  ['vswr', '2.62'],
  ['smith', '50.0 + j50.0 Ω'],
  ['impedance', '50.0 + j50.0 Ω'],
  ['phase', '63.4°'],
  ['s21', '–'],
] as const)('%s reads 50 + j50 ohm as %s', (kind, text) => {
  expect(readingAt(load, 2.4505e9, { kind }).value).toBe(text);
});

test('a reading gives the difference from the reference, and nothing beyond the sweep', () => {
  const reference = onePort(() => complex(0.1));
  expect(readingAt(load, 2.45e9, { kind: 's11', reference }).difference).toBe('+13.01 dB');
  expect(readingAt(load, 2.45e9, { kind: 'difference', reference }).value).toBe('+0.347');
  expect(readingAt(load, 2.71e9, { kind: 's11', reference })).toEqual({ value: '–', difference: null });
  expect(readingAt(load, 2.19e9, { kind: 's11' }).value).toBe('–');
});

test('return loss, VSWR and impedance agree between points that are far apart', () => {
  const turning = onePort((hz) => polar(hz < 2.4505e9 ? 0.1 : 0.9, hz < 2.4505e9 ? -1 : 1));
  const [from, to] = [-1, 0].map((step) => turning.hz[turning.hz.findIndex((hz) => hz >= 2.4505e9) + step]);
  const read = (kind) => readingAt(turning, (from + to) / 2, { kind, asLoss: kind === 's11' }).value;
  expect([read('s11'), read('vswr')]).toEqual(['6.02 dB', '3.00']);
  const [r, x] = read('impedance')
    .match(/[\d.]+/g)!
    .map(Number);
  expect(Math.hypot(r - 50, x) / Math.hypot(r + 50, x)).toBeCloseTo(0.5, 2);
});

test('a phase difference takes the short way round', () => {
  const [ours, reference] = [179, -179].map((degrees) => onePort(() => polar(1, (degrees * Math.PI) / 180)));
  expect(readingAt(ours, 2.45e9, { kind: 'phase', reference }).difference).toBe('−2.0°');
});

test('an open 2 m cable shows its delay through every wrap, and its end at 2 m', () => {
  const seconds = (2 * 2) / (0.66 * C0);
  const cable = onePort((hz) => polar(1, -2 * Math.PI * hz * seconds));
  for (const ns of curvesOf(cable, { kind: 'delay' })[0].y) expect(ns).toBeCloseTo(seconds * 1e9, 6);
  for (const [velocityFactor, metres] of [
    [0.66, 2],
    [0.33, 1],
  ]) {
    const [{ x, y }] = curvesOf(cable, { kind: 'time', velocityFactor });
    expect(x[y.indexOf(Math.max(...y))]).toBeCloseTo(metres, 1);
  }
});

test('a trace without phase is refused, with the reason, by just the charts that need it', () => {
  const bare = { ...load, hasPhase: false };
  for (const kind of ['smith', 'impedance', 'phase', 'delay', 'time'] as const) {
    expect(whyNotDrawn(kind, bare)).toMatch(/no phase/);
  }
  for (const kind of ['s11', 'vswr', 'difference'] as const) expect(whyNotDrawn(kind, bare)).toBeNull();
});

test('markers find the dip and the band edges between grid points', () => {
  const network = resonance(2440.4e6, 100e6);
  const mhz = (mode) => followedHz({ id: 1, hz: 2.3e9, mode }, network, ISM_MASK)! / 1e6;
  expect(mhz('fixed')).toBe(2300);
  expect(mhz('deepest-dip')).toBeCloseTo(2440.4, 1);
  expect(mhz('nearest-dip')).toBeCloseTo(2440.4, 1);
  expect(mhz('lower-edge')).toBeCloseTo(2440.4 - 100 / 3, 1);
  expect(mhz('upper-edge')).toBeCloseTo(2440.4 + 100 / 3, 1);
  expect(readingAt(network, mhz('upper-edge') * 1e6, { kind: 's11' }).value).toBe('−10.00 dB');
});

test('a marker does not take the end of a sweep for a band edge', () => {
  expect(followedHz({ id: 1, hz: 0, mode: 'lower-edge' }, resonance(2210e6, 100e6), ISM_MASK)).toBeNull();
});

test.each([
  ['virtual', 'Virtual analyser', 'Virtual analyser'],
  ['virtual', 'measured', 'measured · Virtual'],
  ['imported', 'full-wave.s1p', 'full-wave.s1p · Imported'],
  ['fullwave', 'measured.s1p', 'measured.s1p · Full-wave'],
] as const)('a name cannot pass for an origin: a %s trace named "%s"', (kind, label, text) => {
  expect(legendText({ network: resonance(2.45e9, 50e6, { kind, label }) })).toBe(text);
});

test('a chart against distance says how far it can be trusted', () => {
  const hz = Float64Array.from({ length: 101 }, (_, k) => (k + 1) * 10e6);
  const traces = [{ network: createNetwork(hz, [complexArray(101, () => complex(0.2))], load.origin) }];
  expect(chartSvg({ kind: 'time', traces })).toContain('Echoes beyond 15 m look nearer');
  expect(chartSvg({ kind: 'step', traces, timeAxis: 'ns' })).toContain('A cable over 45 ns needs more points');
});
