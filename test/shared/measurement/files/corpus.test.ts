import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readAnySweepFile } from '#measurement/files/read-workbook.ts';
import { decibels, s11, s21 } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath } from '#test/support/paths.ts';

const absent = lacks('corpus');
const listed = (name) => (absent ? {} : JSON.parse(readFileSync(outsidePath('corpus', name), 'utf8')));
const expected = { ...listed('expected.json'), ...listed('expected-dialects.json') };
const read = (name) => readAnySweepFile(readFileSync(outsidePath('corpus', name)), name);

const REFUSALS = {
  'invalid/short-row.s2p': /line 7: .*8 numbers.*needs 9/,
  'invalid/header-only.ts': /no network data/,
  'invalid/macos-sidecar.s1p': /sidecar/,
  'invalid/fieldfox-phase-only.csv': /phase.*no magnitude/,
  'reported/design-misspelt-key.json': /JSON, like a design/,
};

describe.skipIf(absent)('files that other programs and instruments wrote', () => {
  test.each(Object.entries(REFUSALS))('%s is refused with its cause', async (name, cause) => {
    await expect(read(name)).rejects.toThrow(cause);
  });

  const sweeps = Object.entries<any>(expected).filter(([name, { ports }]) => ports && !name.endsWith('.cal')); // eslint-disable-line @typescript-eslint/no-explicit-any
  test.each(sweeps)('%s gives the expected values', async (name, wanted) => {
    const { traces, warnings } = await read(name);
    const [network] = traces;
    const sample = (values) => [0, Math.floor(wanted.points / 2), wanted.points - 1].map((point) => values[point]);
    const pairs = ({ re, im }) => sample(re).map((real, index) => [real, sample(im)[index]]);
    const found = {
      z0: () => network.z0,
      freqHz: () => sample(network.hz),
      s11: () => pairs(s11(network)),
      s21: () => pairs(s21(network)),
      s11Db: () => sample(decibels(s11(network))),
      s21Db: () => sample(decibels(s21(network))),
      s11At50: () => pairs(s11(renormalise(network))),
      z0Port1: () => pairs(network.portImpedance[0]),
    };

    expect([traces.length, network.ports, network.hz.length, network.hasPhase]).toEqual([
      wanted.traces ?? traces.length,
      wanted.ports,
      wanted.points,
      wanted.hasPhase,
    ]);
    for (const key of Object.keys(found).filter((key) => key in wanted)) {
      const values = found[key]().flat();
      wanted[key]
        .flat()
        .forEach((value, index) =>
          expect(Math.abs(values[index] - value), key).toBeLessThan(1e-10 * (1 + Math.abs(value))),
        );
    }
    if (wanted.warn) expect(warnings).not.toEqual([]);
    else if (/\.(s\dp|ts)$/.test(name)) expect(warnings).toEqual([]);
  });
});
