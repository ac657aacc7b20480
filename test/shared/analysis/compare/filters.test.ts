import { describe, expect, test } from 'vitest';
import { compare } from '#analysis/compare/comparison.ts';
import { pairDips } from '#analysis/compare/dip-pairs.ts';
import { figureRows } from '#analysis/compare/figure-rows.ts';
import { filterFigures } from '#analysis/compare/filter-figures.ts';
import { ISM_MASK } from '#analysis/compare/limit-mask.ts';
import { offerFor, usualMask } from '#analysis/compare/usual-limits.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { complex } from '#base/math/complex.ts';
import { builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { writeReport } from '#figures/report/report.ts';
import { fromDb } from '#rf/decibel.ts';
import { gridFrequencies, ISM_BAND } from '#rf/frequency.ts';
import { createNetwork, withOrigin } from '#rf/network.ts';
import { readTrace } from '#test/support/bench-sweep.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath, referencePath } from '#test/support/paths.ts';

const hz = gridFrequencies({ startHz: 10e6, stopHz: 6e9, points: 1201 });

/** A filter whose transmitted power is 1 / (1 + k^2), less a flat loss. */
function filter(k: (hz: number) => number, lossDb = 0) {
  const curve = (size: (k: number) => number) => complexArray(hz.length, (index) => complex(size(k(hz[index]))));
  const s = [
    curve((k) => Math.abs(k) / Math.hypot(1, k)),
    null,
    curve((k) => fromDb(-lossDb) / Math.hypot(1, k)),
    null,
  ];
  return createNetwork(hz, s, { kind: 'imported', label: 'filter' });
}
const butterworth = (centreHz: number, widthHz: number) => (f: number) => ((2 * (f - centreHz)) / widthHz) ** 3;
const chebyshev = (edgeHz: number) => (f: number) => {
  const x = f / edgeHz;
  return 0.2 * (16 * x ** 5 - 20 * x ** 3 + 5 * x);
};

test('a Butterworth band-pass gives its loss, its edges and its rejection', () => {
  expect(filterFigures(filter(butterworth(3.4e9, 400e6), 2), undefined, [3e9, 7e9])).toMatchObject({
    insertionLossDb: expect.closeTo(2, 6),
    lowerEdgeHz: expect.closeTo(3.2e9, -6),
    upperEdgeHz: expect.closeTo(3.6e9, -6),
    rejection: [{ rejectionDb: expect.closeTo(10 * Math.log10(1 + 2 ** 6), 1) }, { rejectionDb: null }],
  });
});

test('the passband at the limits is taken, though a harmonic’s is higher', () => {
  const two = filter((f) =>
    f < 3.6e9 ? Math.hypot(0.5, butterworth(2.44e9, 200e6)(f)) : butterworth(4.9e9, 400e6)(f),
  );
  expect(filterFigures(two, ISM_BAND)!.peakHz).toBeCloseTo(2.44e9, -7.5);
});

test('a low-pass on another laminate has one shift, read at its cut-off, and no lower edge', () => {
  const { shiftPercent, sentence, measured, dips } = compare(filter(chebyshev(1.56e9)), filter(chebyshev(1.5e9)));
  expect(shiftPercent).toBeCloseTo(4, 1);
  expect(sentence).toContain('at its cut-off');
  expect(measured.filter!.lowerEdgeHz).toBeNull();
  expect(dips.map(({ shiftHz, simulated }) => Math.round((100 * shiftHz!) / simulated!.hz))).toEqual([4, 4]);
});

test('dips are paired though each has moved its own way', () => {
  const dips = (...mhz: number[]) => mhz.map((at) => ({ hz: at * 1e6, db: -30 }));
  const pairs = pairDips(dips(1084, 1619, 2800), dips(1082, 1560), 89e6);
  expect(pairs.map(({ shiftHz }) => shiftHz)).toEqual([2e6, 59e6, null]);
});

test('a board that works far from 2.4 GHz is not held to that band unless it says so, and is offered its own', () => {
  const lowPass = filter(chebyshev(1.5e9));
  const { measured } = compare(lowPass, lowPass);
  expect(measured).toMatchObject({ outcome: 'incomplete', limits: [], channels: null });
  for (const verdict of [measured, judge(lowPass, ISM_MASK)])
    expect(judge(lowPass, offerFor(verdict, lowPass)!).pass).toBe(true);
  expect(usualMask(builtInDesign('patch'), [lowPass])).toEqual(ISM_MASK);
});

test('a board that merely misses its band fails, and is offered no easier limits', () => {
  const patch = readTrace(referencePath('patch.s1p'));
  const [high, farOff] = [1.06, 1.15].map((factor) => ({ ...patch, hz: patch.hz.map((at) => at * factor) }));
  expect(judge(high).outcome).toBe('fail');
  expect(offerFor(judge(high), high)).toBeNull();
  expect(usualMask(null, [farOff, patch])).toEqual(ISM_MASK);
});

test.skipIf(lacks('measured'))('a real stub low-pass differs from its simulation by no one shift', () => {
  const [measured, simulated] = ['measured', 'openems'].map((name) =>
    readTrace(outsidePath('measured', 'stub-lowpass', `${name}.s2p`)),
  );
  const { shiftHz, sentence, dips } = compare(measured, simulated);
  expect(shiftHz).toBeNull();
  expect(sentence).toMatch(/^No one shift .* cut-off is 12\d\.\d MHz high/);
  expect(dips.map((pair) => Math.sign(pair.shiftHz!))).toEqual([-1, 1]);
});

describe.skipIf(lacks('measured'))('a real interdigital filter', () => {
  test('has the figures that its source gives', () => {
    const { hz, s } = readTrace(outsidePath('measured', 'interdigital-bandpass', 's21.s1p'));
    expect(filterFigures(createNetwork(hz, [null, null, s[0], null], { kind: 'imported', label: '' }))).toMatchObject({
      insertionLossDb: expect.closeTo(2.17, 1),
      lowerEdgeHz: expect.closeTo(3195e6, -7.1),
      upperEdgeHz: expect.closeTo(3630e6, -7.1),
    });
  });
});

test('an S21 that no through has corrected neither passes nor fails, and its S11 still can', () => {
  const lowPass = filter((at) => (at / 2e9) ** 5);
  const band = { startHz: 100e6, stopHz: 1e9 };
  const s21 = (db: number) => ({ parameter: 'S21', side: 'above', db, ...band }) as const;
  const s11 = (db: number) => ({ parameter: 'S11', side: 'below', db, ...band }) as const;
  const masks = [[s21(-1)], [s21(1)], [s11(-10), s21(-1)], [s11(-60), s21(-1)], [s11(-10)]];
  const outcomes = (origin: object) =>
    masks.map((mask) => judge(withOrigin(lowPass, { kind: 'measured', ...origin }), mask).outcome);
  const withheld = ['uncorrected', 'uncorrected', 'uncorrected', 'fail', 'pass'];
  expect(outcomes({ calibration: 'bench (short-open-load)' })).toEqual(withheld);
  expect(outcomes({ warnings: ["S21 is not corrected by LibreVNA-GUI's calibration OSL_1."] })).toEqual(withheld);
  for (const origin of [{}, { calibration: 'bench (short-open-load, through response)' }])
    expect(outcomes(origin)).toEqual(['pass', 'fail', 'pass', 'fail', 'pass']);
});

test('an S21 that no through has corrected gives no insertion loss, and rough edges', () => {
  const swept = withOrigin(filter(chebyshev(1.5e9), 2), { kind: 'measured', calibration: 'bench (short-open-load)' });
  expect(figureRows(judge(swept, []))).toEqual([
    ['Insertion loss', 'S21 uncorrected'],
    ['Upper 3 dB edge', expect.stringMatching(/^≈ 16\d\d/)],
  ]);
});

test('a trace of S21 alone is compared, offered a limit and reported by its S21', () => {
  const [whole, simulated] = [3.44e9, 3.4e9].map((centreHz) => filter(butterworth(centreHz, 400e6), 2));
  const alone = { ...whole, s: [null, null, whole.s[2], null] };
  const { parameter, shiftHz, shape, measured } = compare(alone, simulated, ISM_MASK);
  expect([parameter, shiftHz, shape!.rmsError]).toEqual(['S21', expect.closeTo(40e6, -5), expect.closeTo(0, 3)]);
  const mask = offerFor(measured, alone, simulated)!;
  expect(mask).toMatchObject([{ parameter: 'S21', side: 'above' }]);
  expect(writeReport({ measurement: { network: alone }, simulated, mask, writtenAt: '' })).toContain('error of |S21|');
  expect(() => compare(alone, readTrace(referencePath('patch.s1p')))).toThrow(/only S21 and .* no S21/);
});

test('a dip whose lowest point moves otherwise than its whole has each shift named', () => {
  const dip = (centreHz: number, below: number) => {
    const { s, origin } = filter((at) => Math.hypot(0.1, (at - centreHz) / (at < centreHz ? below : 60e6)));
    return createNetwork(hz, [s[0]], origin);
  };
  const sentenceOf = (below: number) => compare(dip(2.48e9, below), dip(2.44e9, 60e6)).sentence;
  expect(sentenceOf(60e6)).not.toContain('lowest point');
  expect(sentenceOf(80e6)).toMatch(/sits 3\d\.\d MHz .* Its lowest point alone is (39|40)\.\d MHz high/);
});

const reflecting = (magnitude: (hz: number) => number) => {
  const fine = gridFrequencies({ startHz: 2.2e9, stopHz: 2.7e9, points: 501 });
  const s11 = complexArray(fine.length, (index) => complex(magnitude(fine[index])));
  return createNetwork(fine, [s11], { kind: 'imported', label: 'curve' });
};

test('one dip between two is not said to sit above or below them', () => {
  const dipAt = (centreHz: number) => (at: number) => 1 - 0.9 / (1 + ((at - centreHz) / 15e6) ** 2);
  const two = reflecting((at) => dipAt(2.42e9)(at) * dipAt(2.49e9)(at));
  const { sentence } = compare(reflecting(dipAt(2.455e9)), two);
  expect(sentence).toMatch(/^The sweep has a different shape, with 1 dip where the simulation has 2/);
});

test('a small ripple counts as dips deep in a matched band, and not on a poor match', () => {
  const rippling = (floor: number) =>
    reflecting((at) =>
      Math.abs(at - 2.45e9) > 60e6 ? 0.9 : floor + 0.013 * (1 + Math.cos((2 * Math.PI * (at - 2.45e9)) / 60e6)),
    );
  expect([0.07, 0.3].map((floor) => judge(rippling(floor)).dips.length)).toEqual([2, 1]);
});
