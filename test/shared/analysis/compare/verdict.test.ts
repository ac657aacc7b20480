import { describe, expect, test } from 'vitest';
import { uncertaintyBand } from '#analysis/compare/instrument-uncertainty.ts';
import { ISM_MASK, returnLossMask } from '#analysis/compare/limit-mask.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { complexArray } from '#base/math/complex-array.ts';
import { complex, div } from '#base/math/complex.ts';
import { DEFAULT_GRID, gridFrequencies, ISM_BAND } from '#rf/frequency.ts';
import { UNCORRECTED } from '#measurement/calibration/calibration.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { createNetwork, withOrigin } from '#rf/network.ts';
import { mapS11, readTrace, throughCable } from '#test/support/bench-sweep.ts';
import { referencePath } from '#test/support/paths.ts';

/** A matched resonator: |S11| is -10 dB where |x| is 1/3. */
function resonator(centreHz: number, bandwidthHz: number, grid = DEFAULT_GRID) {
  const hz = gridFrequencies(grid);
  const x = (index: number) => (2 * (hz[index] - centreHz)) / (3 * bandwidthHz);
  const values = complexArray(hz.length, (index) => div(complex(0, x(index)), complex(1, x(index))));
  return createNetwork(hz, [values], { kind: 'imported', label: 'resonator' });
}

describe('figures', () => {
  test('a resonator gives its centre and bandwidth, between the points of a 5 MHz grid', () => {
    const verdict = judge(resonator(2441.7e6, 120e6, { ...DEFAULT_GRID, points: 101 }));
    expect(verdict.resonanceHz! / 1e6).toBeCloseTo(2441.7, 1);
    expect(verdict.bandwidthHz / 1e6).toBeCloseTo(120, 0);
    const x = (2 * 41.8) / 360;
    expect(verdict.worstReturnLossDb).toBeCloseTo(-20 * Math.log10(x / Math.hypot(1, x)), 1);
    expect(verdict).toMatchObject({ pass: true, marginDb: expect.closeTo(verdict.worstReturnLossDb! - 10, 9) });
    expect(verdict.channels!.wifi).toHaveLength(13);
    expect(verdict.channels!.bluetooth).toHaveLength(79);
  });

  test('model 1 as printed has two dips and a split band, and fails', () => {
    const verdict = judge(readTrace(referencePath('model-1.s1p')));
    expect(verdict.dips.map(({ hz }) => Math.round(hz / 1e6))).toEqual([2419, 2487]);
    expect(verdict.edges).toEqual({ startHz: expect.closeTo(2409.5e6, -6), stopHz: expect.closeTo(2492.5e6, -6) });
    expect(verdict.stretches).toHaveLength(2);
    expect(verdict).toMatchObject({ pass: false, outcome: 'fail' });
  });

  test('only the channels that lie wholly below the limit pass', () => {
    const { channels } = judge(resonator(2437e6, 31.5e6));
    expect(channels!.wifi).toEqual([5, 6, 7]);
    expect([channels!.bluetooth[0], channels!.bluetooth.at(-1)]).toEqual([20, 50]);
  });

  test('noise on a dense sweep makes no extra dips or stretches', () => {
    const verdict = judge(throughCable(resonator(2440e6, 60e6, { ...DEFAULT_GRID, points: 20_001 }), { noise: 0.01 }));
    expect([verdict.dips.length, verdict.stretches.length]).toEqual([1, 1]);
  });
});

describe('what was not seen cannot pass', () => {
  test.each([
    ['part of the band', { startHz: 2420e6, stopHz: 2600e6, points: 101 }, 'partial'],
    ['none of the band', { startHz: 1e9, stopHz: 2e9, points: 101 }, 'partial'],
    ['points far apart', { startHz: 2000e6, stopHz: 3000e6, points: 11 }, 'coarse'],
  ])('%s', (_, grid, coverage) => {
    expect(judge(resonator(2440e6, 900e6, grid))).toMatchObject({
      pass: false,
      outcome: 'incomplete',
      limits: [{ coverage }],
    });
  });

  test('a sweep of exactly the band can', () => {
    expect(judge(resonator(2440e6, 200e6, { ...ISM_BAND, points: 11 })).pass).toBe(true);
  });

  test('an S21 limit needs S21', () => {
    const mask = [
      ...returnLossMask({ startHz: 2430e6, stopHz: 2470e6 }),
      { parameter: 'S21', side: 'above', db: -1, startHz: 2430e6, stopHz: 2470e6 } as const,
    ];
    expect(judge(readTrace(referencePath('filter.s2p')), mask)).toMatchObject({
      pass: true,
      marginDb: expect.closeTo(0.5, 0),
    });
    expect(judge(resonator(2450e6, 200e6), mask).sentence).toMatch(/holds no S21/);
    expect(judge(resonator(2450e6, 200e6), ISM_MASK).pass).toBe(true);
  });
});

test('uncorrected data neither passes nor fails, whoever swept it', () => {
  const warnings = [`${UNCORRECTED}: a raw sweep was asked for.`];
  const file = (state: string) =>
    readSweepFile(Buffer.from(`!Correction: S11(${state})\n# MHz S MA R 50\n2400 0.1 0\n2500 0.1 0\n`), 'a.s1p')
      .traces[0];
  for (const network of [...[2440e6, 2600e6].map((hz) => withOrigin(resonator(hz, 200e6), { warnings })), file('OFF')])
    expect(judge(network)).toMatchObject({ pass: false, outcome: 'uncorrected', channels: null });
  expect(judge(file('ON U')).outcome).not.toBe('uncorrected');
});

test('a standard left on is asked about, and a load passes only limits that are meant for one', () => {
  const standard = (size: number) =>
    throughCable(
      mapS11(resonator(2440e6, 1), () => complex(size)),
      { connectorNh: 0 },
    );
  expect(judge(standard(0.01))).toMatchObject({
    outcome: 'incomplete',
    looksLike: 'load',
    sentence: expect.stringMatching(/^Is the load/),
  });
  expect(judge(standard(0.01), returnLossMask(ISM_BAND, 25))).toMatchObject({ pass: true, looksLike: 'load' });
  expect(judge(standard(-1))).toMatchObject({ outcome: 'fail', looksLike: 'open-or-short' });
  expect(judge(resonator(2440e6, 900e6))).toMatchObject({ pass: true, looksLike: null });
});

test('the uncertainty is a fraction of a dB on the skirts, and has no lower end in a deep dip', () => {
  const { lowDb, highDb } = uncertaintyBand(resonator(2450e6, 60e6));
  expect(highDb[0] - lowDb[0]).toBeLessThan(1);
  expect(lowDb[250]).toBeLessThan(-100);
  expect(highDb[250]).toBeCloseTo(-40, 0);
});
