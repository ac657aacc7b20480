import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { MAX_SWEEP_FILE_BYTES } from '#measurement/files/reading.ts';
import { NumberList } from '#measurement/files/text/numbers.ts';
import { scanNumbers } from '#measurement/files/text/scan-numbers.ts';
import { bytesOf, expectSameValues, firstPoint, read } from './support.ts';

const point = (text, name) => firstPoint(read(text, name).traces[0]);
const v2 = (options, ports, keywords, data) =>
  `[Version] 2.0\n${options}\n[Number of Ports] ${ports}\n${keywords}\n[Network Data]\n${data}\n[End]\n`;

describe('the option line', () => {
  test('defaults to GHz, S, MA and 50 ohm', () => {
    const [network] = read('#\n2.01 0.5 90\n', 'a.s1p').traces;
    expect([network.hz[0], network.z0, firstPoint(network)]).toEqual([2_010_000_000, [50], [[0, 0.5]]]);
  });

  test.each([
    '# R 75 ri s khz',
    '#kHz S RI R75',
    '# KHZ S RI R 75,0 ! note',
    '# kHz S RI R (75+0j)',
    '# kHz RI R 75 Ohm',
  ])('may be spelt %s', (line) => {
    const [network] = read(`${line}\n2 0.1 0.2\n`, 'a.s1p').traces;
    expect([network.hz[0], network.z0, firstPoint(network)]).toEqual([2000, [75], [[0.1, 0.2]]]);
  });

  test('may give each port its own reference', () => {
    expect(read('# Hz S RI R 50 75\n1 1 2 3 4 5 6 7 8', 'a.s2p').traces[0].z0).toEqual([50, 75]);
  });
});

describe('other parameters', () => {
  // A 50 ohm resistor in series has S11 = 1/3 and S21 = 2/3; in shunt, S11 = -1/3.
  const series = [
    [0.333333333, 0],
    [0.666666667, 0],
    [0.666666667, 0],
    [0.333333333, 0],
  ];
  const shunt = [
    [-0.333333333, 0],
    [0.666666667, 0],
    [0.666666667, 0],
    [-0.333333333, 0],
  ];
  test.each([
    ['Y', '1 0 -1 0 -1 0 1 0', '0.02 0 -0.02 0 -0.02 0 0.02 0', series],
    ['Z', '1 0 1 0 1 0 1 0', '50 0 50 0 50 0 50 0', shunt],
    ['H', '1 0 -1 0 1 0 0 0', '50 0 -1 0 1 0 0 0', series],
    ['G', '1 0 1 0 -1 0 0 0', '0.02 0 1 0 -1 0 0 0', shunt],
  ])('%s is normalised in version 1 and not in version 2', (kind, normalised, plain, s) => {
    expect(point(`# Hz ${kind} RI R 50\n1 ${normalised}`, 'a.s2p')).toEqual(s);
    expect(point(v2(`# Hz ${kind} RI R 50`, 2, '[Two-Port Data Order] 21_12', `1 ${plain}`), 'a.ts')).toEqual(s);
  });

  test('a resistor across a differential pair is a resistor in series between its ports', () => {
    const keywords = '[Two-Port Data Order] 12_21\n[Mixed-Mode Order] D1,2 C1,2';
    expect(point(v2('# Hz S RI R 50', 2, keywords, `1 ${(50 - 100) / (50 + 100)} 0 0 0 0 0 1 0`), 'a.ts')).toEqual(
      series,
    );
  });
});

describe('the layout of the data', () => {
  const numbered = [
    [1, 2],
    [5, 6],
    [3, 4],
    [7, 8],
  ];

  test('12_21 swaps the middle pairs', () => {
    expect(point(v2('# Hz S RI', 2, '[Two-Port Data Order] 12_21', '1 1 2 5 6 3 4 7 8'), 'a.ts')).toEqual(numbered);
  });

  test('points may wrap, and an information block is skipped', () => {
    expect(point('# Hz S RI\n1 1 2 3 4\n5 6 7 8\n2 1 2 3 4\n5 6 7 8\n', 'a.s2p')).toEqual(numbered);
    const keywords = '[Two-Port Data Order] 21_12\n[Begin Information]\n[Number of Ports] 9\n1 2 3\n[End Information]';
    expect(point(v2('# Hz S RI', 2, keywords, '1 1\n2 3 4\n5 6 7 8'), 'a.s2p')).toEqual(numbered);
  });

  test('a three-port may wrap in the middle of a pair', () => {
    const rows = (hz) => `${hz} 1 0 2 0 3 0 4 0\n5 0 6 0 7 0 8 0 9\n0\n`;
    expect(point(`# Hz S RI\n${rows(1)}${rows(2)}`, 'a.s3p').map(([re]) => re)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  });

  test.each(['renamed.txt', 'wrong.s1p', 'UPPER.S2P'])('the rows of %s show two ports', (name) => {
    const { traces, warnings } = read('# Hz S RI\n1 1 2 3 4 5 6 7 8\n2 1 2 3 4 5 6 7 8\n', name);
    expect([firstPoint(traces[0]), warnings.join().includes('rows were believed')]).toEqual([
      numbered,
      name === 'wrong.s1p',
    ]);
  });

  test('joined sweeps are sorted, keep the first of equal frequencies, and say so', () => {
    const { traces, warnings } = read('# Hz S RI\n2 0.2 0\n3 0.3 0\n1 0.1 0\n2 0.9 0\n', 'a.s1p');
    expect([...traces[0].s[0].re]).toEqual([0.1, 0.2, 0.3]);
    expect(warnings.join()).toMatch(/sorted.*1 point with a repeated frequency/);
  });

  test('placeholders mean not measured, but the zeros of an ideal through are kept', () => {
    expect(point('# Hz S RI\n1 0.1 0 0.5 0 0 0 0 0', 'a.s2p')).toEqual([[0.1, 0], null, [0.5, 0], null]);
    expect(point('# Hz S DB\n1 -20 0 -200 45 -200 45 -200 45', 'a.s2p')).toEqual([[0.1, 0], null, null, null]);
    expect(point('# Hz S DB\n1 -inf 0 0 0 0 0 -inf 0', 'a.s2p')).toEqual([
      [0, 0],
      [1, 0],
      [1, 0],
      [0, 0],
    ]);
  });
});

describe('a file as people save it', () => {
  const clean = '! Board 3 \u00b0\n# MHz S RI R 50\n2400.5 0.25 -0.5\n2450 0.125 1e-2\n';
  const utf16 = Buffer.from(clean, 'utf16le');
  test.each<[string, string | Buffer]>([
    ['UTF-16', Buffer.concat([Buffer.from([0xff, 0xfe]), utf16])],
    ['big-endian UTF-16 without a mark', Buffer.from(utf16).swap16()],
    ['Latin-1', Buffer.from(clean, 'latin1')],
    ['a byte order mark', `\ufeff${clean}`],
    ['CR line ends', clean.replaceAll('\n', '\r')],
    ['Ctrl-Z at the end', `${clean}\x1a`],
    ['a title', `Antenna lab 2\n\n${clean}`],
    ['decimal commas', clean.replaceAll('.', ',')],
    ['semicolons and decimal commas', clean.replaceAll('.', ',').replaceAll(' ', ';')],
    ['commas between values', '"# MHz S RI R 50",,\n2400.5,0.25,-0.5\n,,\n2450,0.125,1e-2\n'],
    ['typeset minus signs and hard spaces', clean.replace(' -', '\u00a0\u2212')],
    ['Fortran exponents', clean.replace('1e-2', '1D-2')],
  ])('reads the same with %s', (_, content) => {
    expectSameValues(readSweepFile(Buffer.from(content), 'a.s1p').traces[0], read(clean, 'a.s1p').traces[0], 0);
  });
});

describe('refusals name the cause and the line', () => {
  test.each([
    ['a.s1p', '# Hz S RI\n1 0.1 0\n2 0.1 abc\n', /line 3: "abc" is not a number/],
    ['a.s1p', '# Hz S RI\n1 NaN 0\n', /line 2: "NaN" is not a number/],
    ['a.s1p', '# Hz S RI\n1 0.1 0\n2 1e999 0\n', /line 3: .*no finite/],
    ['a.s1p', '# Hz S RI\n1 0.1 0\n2 0.1', /line 3: .*2 numbers.*cut off/],
    ['a.s1p', '# Hz S RI\n1 0.1 0\n2\n0.1 0\n3 0.1 0', /line 3: .*1 number,/],
    ['a.s1p', '# Hz S RI\n-1 0.1 0\n', /line 2: the frequency is negative/],
    ['a.s1p', '# Hz S RI\n2,400,000 0.1 0.2\n', /line 2: "2,400,000" is not a number/],
    ['a.s1p', '# Hz S XY R 50\n1 0.1 0\n', /line 1: .*not an option line/],
    ['a.s1p', '# Hz S RI R 0\n1 0.1 0\n', /line 1: the reference/],
    ['a.s1p', '# Hz H RI\n1 0.1 0\n', /only for two ports/],
    ['a.s1p', '# Hz S RI\n1 0.1 0\n! Port Impedance 40 0\n2 0.1 0\n', /line 3: .*do not cover/],
    ['a.s1p', '1 0.1 0\n2 0.1 0\n', /no heading or option line.*--columns/],
    ['a.s99999p', '# Hz S RI\n1 0.1 0\n', /99999-port point needs/],
    ['a.ts', v2('# Hz S RI', 1, '[Number of Frequencies] 3', '1 0.1 0'), /line 4: .*holds 1 point.*cut off/],
    ['a.ts', v2('# Hz S RI', 2, '[Reference] 50', '1 1 2 3 4 5 6 7 8'), /line 4: .*2 positive numbers/],
    ['a.ts', v2('# Hz S RI', 1, '', '1 0.1 0').replace('2.0', '3.0'), /version "3.0" is not known/],
    ['a.s1p', ' \n', /empty/],
    ['a.s1p', 'one\ntwo\x00\x01\x02three', /line 2: .*binary/],
    ['a.xlsx', 'PK\x03\x04', /save the sheet as CSV/],
  ])('%s: %j', (name, text, message) => {
    expect(() => read(text, name)).toThrow(message);
  });

  test('a file over the size limit', () => {
    expect(() => readSweepFile(new Uint8Array(MAX_SWEEP_FILE_BYTES + 1), 'a.s2p')).toThrow(/over the limit of 200 MB/);
  });
});

test('the fast scanner gives exactly the double that Number does', () => {
  const printed = fc.tuple(fc.double({ min: 1e-4, max: 1e12, noNaN: true }), fc.integer({ min: 15, max: 22 }));
  const tokens = fc.oneof(
    fc.stringMatching(/^[+-]?\d{1,18}(\.\d{0,18})?([eE][+-]?0?[0-3]?\d)?$/),
    printed.map(([value, digits]) => value.toPrecision(digits)),
  );
  fc.assert(
    fc.property(tokens, (token) => {
      const list = new NumberList();
      return scanNumbers(bytesOf(token), 0, list) === token.length && Object.is(list.view()[0], Number(token));
    }),
    {
      seed: 1,
      numRuns: 3000,
      examples: [['9007199254740993'], ['0.500000000000000055511'], ['4503599627370496.5'], ['-0']],
    },
  );
});
