import { describe, expect, test } from 'vitest';
import { withTransmission } from '#measurement/files/held-parameter.ts';
import { firstPoint, read } from './support.ts';

describe('a bare phase', () => {
  // Z = 30 + 40j ohm, which is 50 ohm at 53.13 degrees, gives S11 = 0.5 at 90 degrees: a VSWR of 3.
  test.each([
    ['SWR,|Z|,Phase', '3,50,53.13010235'],
    ['|Z|,SWR,Phase', '50,3,53.13010235'],
    ['|Z|,Phase', '50,53.13010235'],
    ['|Z|,Phase', '50,0.927295218'],
    ['SWR,|Z|,Phase', '3,50,90'],
    ['SWR,Phase,R,X', '3,53.13,30,40'],
    ['SWR,Phase,|Z|,Theta', '3,90,50,53.1'],
    ['SWR,Phase', '3,1.570796327'],
  ])('under %s with %s goes where the numbers agree, and says so', (names, row) => {
    const { traces, warnings } = read(`MHz,${names}\n2400,${row}\n`);
    expect(firstPoint(traces[0])).toEqual([[0, 0.5]]);
    if (!names.includes('R,X')) expect(warnings.join()).toMatch(/no unit/);
  });

  test('is asked about where they do not', () => {
    const text = 'MHz,SWR,|Z|,Phase\n2400,1.1,200,30\n';
    expect(() => read(text)).toThrow(/angle of S11 or of the impedance.*--columns/);
    expect(read(text, 'a.csv', { columns: ['freq', 'skip', 'z', 'zdeg'] }).traces[0].hasPhase).toBe(true);
  });
});

test.each(['T21', 'a2/b2', 'V(out)', 'S port2 port1', 'Thru'])('%s is not taken for S11', (name) => {
  expect(() => read(`Hz;${name} (dB)\n1e9;-3\n`)).toThrow('--columns');
  const { traces, warnings } = read(`Hz;S11 (dB);${name} (dB)\n1e9;-20;-3\n`);
  expect([traces.map(firstPoint), warnings.join()]).toEqual([[[[0.1, 0]]], expect.stringContaining(name)]);
});

test.each([
  ['# GHz S RI\n2400000000 0.1 0\n', /2\.40e\+18 Hz.*read as Hz/, 2.4e9],
  ['f (MHz),S11 (dB)\n2400000000,-3\n', /read as Hz/, 2.4e9],
  ['f (GHz),S11 (dB)\n2400,-3\n', /If that unit is wrong/, 2.4e12],
  ['f (Hz),S11 (dB)\n2.4,-3\n2.5,-4\n', /If that unit is wrong/, 2.4],
  ['Frequency,S11_Magnitude,S11_Phase\n2.4e9,-20,1.5\n', /may be in radians/, 2.4e9],
  ['# GHz S RI\n2.4 0.5 -170\n', /look like magnitude and angle.*\+44\.6 dB/, 2.4e9],
  ['# GHz S MA\n2.4 -20 30\n', /look like dB and angle/, 2.4e9],
  ['# GHz S MA\n2.4 -0.2 0.3\n', /look like real and imaginary/, 2.4e9],
  ['# GHz S DB\n2.4 0.5 30\n', /look like magnitude and angle/, 2.4e9],
  ['f (GHz),S11 (dB)\n2.4,-3\n2.5,45\n', /\+45\.0 dB/, 2.4e9],
])('%j does not pass without a word', (text, warning, hz) => {
  const { traces, warnings } = read(text);
  expect([traces[0].hz[0], warnings.join()]).toEqual([hz, expect.stringMatching(warning)]);
});

describe('damage', () => {
  const table = (heading, row, change) =>
    [heading, ...Array.from({ length: 20 }, (_, at) => change(at) ?? row(2400 + at))].join('\n');
  const csv = (change) => table('MHz,S11 (dB),S21 (dB),SWR', (mhz) => `${mhz},-20,-3,1.2`, change);
  const touchstone = (change) => table('# MHz S RI', (mhz) => `${mhz} .1 0 .5 0 .5 0 .2 0`, change);

  test.each([0, 7, 19])('a bad needed cell in row %i costs that row', (place) => {
    const mhz = 2400 + place;
    const at = (row) => (index) => (index === place ? row : undefined);
    const rows = [
      `${mhz},,-3,1`,
      `${mhz},oops,-3,1`,
      `${mhz},-20,#N/A,1`,
      'n/a,-20,-3,1',
      `${mhz},nan,nan,nan`,
      '#REF!,#REF!,#REF!,#REF!',
    ];
    for (const text of [...rows.map((row) => csv(at(row))), touchstone(at(`${mhz} .1 0 nan 0 .5 0 .2 0`))]) {
      const { traces, warnings } = read(text);
      expect([traces.length, traces[0].ports, traces[0].hz.length, traces[0].hz.includes(mhz * 1e6)], text).toEqual([
        1,
        2,
        19,
        false,
      ]);
      expect(warnings).toEqual([expect.stringContaining(`Left out 1 row: on line ${place + 2},`)]);
    }
  });

  test('a bad cell that is not needed costs nothing', () => {
    const { traces, warnings } = read(csv((at) => (at % 2 ? undefined : `${2400 + at},-20,-3,?`)));
    expect([traces[0].hz.length, warnings]).toEqual([20, []]);
  });

  test('a port that was not driven is not measured', () => {
    const { traces, warnings } = read(touchstone((at) => `${2400 + at} .1 0 .5 0 nan nan -nan NaN`));
    expect([firstPoint(traces[0]), traces[0].hz.length]).toEqual([[[0.1, 0], null, [0.5, 0], null], 20]);
    expect(warnings).toEqual([expect.stringContaining('S12, S22')]);
  });

  test('more than a fifth of the rows refuses the file', () => {
    const spoilt = (count) => [
      csv((at) => (at < count ? `${2400 + at},x,-3,1` : undefined)),
      touchstone((at) => (at < count ? `${2400 + at} x 0 .5 0 .5 0 .2 0` : undefined)),
    ];
    for (const text of spoilt(4)) expect(read(text).traces[0].hz.length).toBe(16);
    for (const text of spoilt(5)) expect(() => read(text)).toThrow(/line 2: "x" is not a number, and 5 of the 20 rows/);
  });
});

describe('an S21 kept in a one-port file', () => {
  const text = '# GHz S RI\n2.4 0.5 0\n';

  test('is suspected from its name or its comments', () => {
    const hint = (name, comment = '') => read(comment + text, name).transmissionHint;
    expect([hint('filter_S21.s1p'), hint('a.s1p', '!S1P File: Measurement: S21:\n')]).toEqual([
      'Its name says S21',
      'Its comments say S21',
    ]);
    expect([hint('s21/s11.s1p'), hint('rs21.s1p'), hint('s11-and-s21.s1p')]).toEqual([undefined, undefined, undefined]);
  });

  test('joins the S11 that has its frequencies', () => {
    const { traces, warnings } = read(text, 's21.s1p', { holds: 'S21' });
    const reflection = (ghz) => read(`# GHz S RI\n${ghz} 0.1 0\n`, 's11.s1p').traces[0];
    expect([firstPoint(withTransmission(reflection(2.4), traces[0])), warnings]).toEqual([
      [[0.1, 0], null, [0.5, 0], null],
      [],
    ]);
    expect(() => withTransmission(reflection(2.5), traces[0])).toThrow(/same frequencies/);
  });
});
