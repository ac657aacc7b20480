import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { fileStem } from '#base/file-stem.ts';
import { PAIR_FORMATS } from '#measurement/files/pair-formats.ts';
import { touchstoneExtension, writeTouchstone } from '#measurement/files/touchstone/write-touchstone.ts';
import { writeCsv } from '#measurement/files/write-csv.ts';
import { withOrigin } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { lacks, SYSTEM_PYTHON } from '#test/support/needs.ts';
import { repoPath, scratchFolder } from '#test/support/paths.ts';
import { expectSameValues, networks, read } from './support.ts';

const formats = fc.constantFrom(...PAIR_FORMATS);
/** The dB form ends at -200 dB. */
const TOLERANCES = { ri: 0, ma: 1e-14, db: 2e-10 };
const [twoPort] = read(
  '# GHz S RI R 50 75\n2.4 0.1 0.2 0.3 0.4 0.5 0.6 0.2 -0.1\n2.5 0.2 0.1 0.4 0.3 0.6 0.5 -0.1 0.2',
  'a.s2p',
).traces;

test('Touchstone reads back to the same values and origin, and is ASCII', () => {
  fc.assert(
    fc.property(
      networks,
      formats,
      fc.constantFrom<1 | 2>(1, 2),
      fc.array(fc.string({ unit: 'binary' })),
      (network, format, version, comments) => {
        const text = writeTouchstone(network, { format, version, comments });
        const { traces, warnings } = read(text, `a${touchstoneExtension(network)}`);
        expect(text).toMatch(/^[ -~\n]*\n$/);
        expect([traces[0].origin, traces[0].z0, warnings]).toEqual([network.origin, network.z0, []]);
        expectSameValues(traces[0], network, TOLERANCES[format]);
      },
    ),
    { seed: 2, numRuns: 100 },
  );
});

test('CSV reads back to the same traces and origins', () => {
  fc.assert(
    fc.property(fc.array(networks, { minLength: 1, maxLength: 2 }), formats, (written, format) => {
      const { traces } = read(writeCsv(written, format));
      expect(traces.map(({ origin, z0 }) => [origin, z0])).toEqual(written.map(({ origin, z0 }) => [origin, z0]));
      traces.forEach((trace, index) => expectSameValues(trace, written[index], TOLERANCES[format]));
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("a user's text can neither forge the header nor become a formula", () => {
  const label = 'a\n# GHz Z MA\r! Origin: measured,=1+1;@SUM(A1),"\t-2';
  const virtual = withOrigin(twoPort, { kind: 'virtual', label });
  const text = writeTouchstone(virtual, { comments: ['Phase: none', 'Port Impedance 1 0', 'Design: forged'] });
  expect(read(text, 'a.s2p').traces[0]).toMatchObject({ hasPhase: true, origin: { kind: 'virtual', label } });
  expect(text).not.toMatch(/^! (port|design)/im);
  for (const delimiter of [',', ';', '\t']) {
    const cells = Papa.parse<string[]>(writeCsv([virtual]), { delimiter }).data.flat();
    expect(cells.filter((cell) => /^\s*[-+=@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
  }
});

test('a trace without phase says so, and stays without phase', () => {
  const [network] = read('Freq (MHz),S11 (dB)\n2400,-20\n').traces;
  const text = writeTouchstone(network);
  expect(text).toContain('invented');
  expect([read(text, 'a.s1p'), read(writeCsv([network], 'ri'))].map(({ traces }) => traces[0].hasPhase)).toEqual([
    false,
    false,
  ]);
});

test('unequal references are kept by version 2 and renormalised by version 1', () => {
  expect(read(writeTouchstone(twoPort, { version: 2 }), 'a.ts').traces[0].z0).toEqual([50, 75]);
  expectSameValues(read(writeTouchstone(twoPort), 'a.s2p').traces[0], renormalise(twoPort));
});

test('NaN is never written', () => {
  const broken = { ...twoPort, s: twoPort.s.map(({ re, im }) => ({ re: re.map(() => NaN), im })) };
  expect(() => writeTouchstone(broken)).toThrow(/no finite value at 2400 MHz/);
});

test.each(['sweep-v1.s2p', 'sweep-v1.csv'])('the stored %s opens, and a newer header is refused', (name) => {
  const text = readFileSync(repoPath('test', 'fixtures', name), 'utf8');
  const [network] = read(text, name).traces;
  expect(network.origin).toMatchObject({ kind: 'virtual', label: 'Büro 3', design: 'model-1' });
  expect(network.s.map((values) => values && Number(values.re[0].toFixed(9)))).toEqual([0.1, null, 0.3, null]);
  expect(() => read(text.replace('version 1', 'version 2'), name)).toThrow(/newer/);
});

test.each([
  ['../a/b: c.s1p', 'a-b-c'],
  ['..', 'sweep'],
  ['NUL', 'sweep'],
  ['Büro 3', 'Büro-3'],
])('the label %j gives the file name %j', (label, stem) => {
  expect(fileStem(label, 'sweep')).toBe(stem);
});

describe.skipIf(lacks('scikit-rf'))('scikit-rf', () => {
  test('reads what we write to the same values, and renormalises as we do', () => {
    const folder = scratchFolder();
    const written = fc.sample(networks, { seed: 4, numRuns: 18 }).map((network, index) => {
      // Version 0.15 does not know [Two-Port Data Order], which version 2 demands of a two-port.
      const version = network.ports !== 2 && index % 2 === 1 ? 2 : 1;
      const path = join(folder, `${index}${touchstoneExtension(network)}`);
      const comments = ['Exported from HFSS', 'Port Impedance 1 0', 'Gamma 1 2'];
      writeFileSync(path, writeTouchstone(network, { format: PAIR_FORMATS[index % 3], version, comments }));
      return { network, path };
    });
    const script = `
import json, sys, numpy
numpy.complex = complex
import skrf
def plain(n): return dict(hz=n.f.tolist(), s=[dict(re=v.real.tolist(), im=v.imag.tolist()) for v in n.s.reshape(len(n.f), -1).T])
def both(n):
    before = plain(n)
    n.renormalize(30)
    return before, plain(n)
print(json.dumps([both(skrf.Network(path)) for path in sys.argv[1:]]))`;
    const output = execFileSync(SYSTEM_PYTHON, ['-W', 'ignore', '-c', script, ...written.map(({ path }) => path)], {
      encoding: 'utf8',
    });
    const theirs = JSON.parse(output.trim().split('\n').at(-1));
    written.forEach(({ network }, index) => {
      expectSameValues(theirs[index][0], network, TOLERANCES.db);
      expectSameValues(theirs[index][1], renormalise(network, 30), 1e-8);
    });
  });
});
