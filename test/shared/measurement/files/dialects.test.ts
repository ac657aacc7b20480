import { describe, expect, test } from 'vitest';
import { firstPoint, read } from './support.ts';

const labels = ({ traces }) => traces.map(({ origin }) => origin.label.replace('sweep.csv: ', ''));
const siglent = (format, row) =>
  `Meas Type,S11\nFormat,${format}\n\nTrace Data\nFrequency,Formatted Data\n2.4e9,${row}\n`;
const citi = (format, value, list = 'VAR_LIST_BEGIN\n2.4E9\nVAR_LIST_END') =>
  `CITIFILE A.01.01\n#NA VERSION HP8753\nNAME DATA\nVAR FREQ MAG 1\nDATA ${format}\n${list}\nBEGIN\n${value}\nEND\n`;
const RULE = '-'.repeat(80);

// Each holds S11 = 0.1 at 90 degrees at 2400 MHz. That is Z = 49.0099 + 9.90099j, or 50 ohm at 11.4212 degrees.
describe('what says plainly what it is opens without a warning', () => {
  test.each([
    ['CITIfile', citi('S[1,1] RI', '0,0.1')],
    [
      'CITIfile, dB and a segment',
      citi('S[1,1] DBANGLE', '-20, 90', 'SEG_LIST_BEGIN\nSEG 2.4E9 2.4E9 1\nSEG_LIST_END'),
    ],
    ['CITIfile, impedance', citi('Z[1,1] MAGANGLE', '50,11.421186275')],
    ['MDIF', 'VAR w = 1\nBEGIN ACDATA\n! a note\n# AC( GHz S DB R 50 FC 1 0 )\n% F n11x n11y\n2.4 -20 90\nEND\n'],
    [
      'MDIF, with noise',
      'BEGIN ACDATA\n# MHz S MA R 50\n2400 0.1 90\nEND\nBEGIN NDATA\n% F nfmin n11x n11y rn\n2 1 1 1 1\nEND',
    ],
    ['MDIF, generalised', 'BEGIN SP1.SP\n% freq(real) Y[1,1](complex)\n% S[1,1](complex)\n2.4e9 1 2\n0 0.1\n\nEND\n'],
    [
      'Qucs',
      '<Qucs Dataset 0.0.19>\n<dep S[1,1] frequency>\n+0.0e+00+j1.0e-01\n</dep>\n<indep frequency 1>\n+2.4e+09\n</indep>',
    ],
    ['Qucs-S', '<Qucs Dataset 1.0>\n<indep frequency 1>\n2.4e9\n</indep>\n<dep ac.v(s_1_1) frequency>\n0+j0.1\n</dep>'],
    ['Qucs CSV', '"frequency";"r S[1,1]";"i S[1,1]"\n2.4e+09;0;0.1\n'],
    ['Siglent, Smith', siglent('Smith,R+jX', '49.00990099,9.900990099,6e-10,H')],
    ['Siglent, polar', siglent('Polar,Log/Phase', '-20,90')],
    ['AntScope', '#Frequency(MHz);R;X\n2400.000000,49.00990099,9.900990099\n'],
    [
      'vna/J',
      'Frequency(Hz);Returnloss(dB);Returnphase(°);Rs(Ohm);Xs(Ohm);Magnitude;SWR\n2400000000;20;90;49;9.9;0.1;1.22:1\n',
    ],
    ['Palace', '  f (GHz),  |S[1][1]| (dB),  arg(S[1][1]) (deg.)\n +2.4e+00, -2.0e+01, +9.0e+01\n'],
    ['Rohde & Schwarz ZVA', 'freq;dbTrc1_S11;angTrc1_S11;\n2400000000.0;-20;90;\n'],
    ['LTspice, polar', 'Freq.\tS11(v1)\n2.4e+009\t(-2.0e+001dB,9.0e+001°)\n'],
    ['LTspice, Cartesian', 'Freq.\tZin(v1)\n2.4e+009\t4.900990099e+001,9.900990099e+000\n'],
    [
      'ngspice print',
      `   a title\n${RULE}\nIndex   frequency       s_1_1\n${RULE}\n0\t2.400000e+09\t0.000000e+00,\t1.000000e-01\t\n`,
    ],
    ['ngspice wrdata', ' frequency       S_1_1           S_1_1\n 2.4e+09  0.0e+00  1.0e-01\n'],
    [
      'SPICE raw',
      'Title: t\nPlotname: SP Analysis\nFlags: complex\nNo. Points: 1\nVariables:\n\t0\tfrequency\tfrequency\n\t1\tv(s_1_1)\tvoltage\nValues:\n 0\t2.4e+09,0\n\t0,0.1\n',
    ],
    ['Xyce', 'FREQ,"SR(1,1)","SI(1,1)"\n2.4e9,0,0.1\n'],
    ['a unit after the quotes', 'Freq(Hz),"S1,1"(DB),"S1,1"(DEG)\n2400000000,-20,90\n'],
    ['brackets without quotes', 'freq (Hz),real(S[1,1]),imag(S[1,1])\n2400000000,0,0.1\n'],
    ['line breaks in a heading', '"Frequency\n(MHz)","S11\n(dB)","Phase\n(rad)"\n2400,-20,1.5707963268\n'],
    ['an ADS list', 'freq S(1,1)\n2.400 GHz  0.100 / 90.000\n2.500 GHz  0.200 / 80.000\n'],
    ['an impedance and its angle', 'f (MHz),|Z| (ohm),Z phase (deg)\n2400,50,11.421186275\n'],
  ])('%s', (_, text) => {
    const { traces, warnings } = read(text);
    expect([traces.length, traces[0].hz[0], firstPoint(traces[0]), warnings]).toEqual([1, 2.4e9, [[0, 0.1]], []]);
  });

  const sums = ['0.3-0.4i', '(0.3-0.4j)', '0.3 - 0.4i', '+3.0e-01-j4.0e-01', '0.3 - 0.4im', '0.3-0.4*I', '0.3+-0.4i'];
  const others = ['(0.3,-0.4)', '(0.3, -0.4)', '0.5 / -53.13010235', '0.5∠-53.13010235°', '0.5<-53.13010235'];
  test.each([...sums, ...others])('the cell %s, under any separator', (cell) => {
    for (const separator of [',', ';', '\t', ' ']) {
      const [network] = read(['f/GHz', 'S11\n2.4', `${cell}\n2.5`, `${cell}\n`].join(separator)).traces;
      expect(firstPoint(network), separator).toEqual([[0.3, -0.4]]);
    }
  });

  test('NumPy makes the frequency complex too, and Excel drops a zero part', () => {
    expect([...read('Hz,S11\n(2.4e9+0j),(0.3-0.4j)\n').traces[0].hz]).toEqual([2.4e9]);
    const { re, im } = read('Hz;S11\n1e9;0,3-0,4i\n2e9;0,5\n3e9;0,2i\n').traces[0].s[0];
    expect([...re, ...im]).toEqual([0.3, 0.5, 0, -0.4, 0, 0.2]);
  });

  test.each([
    'S21',
    's_2_1',
    'S[2][1]',
    'S_{21}',
    'S(2;1)',
    'S 2,1',
    'S2-1',
    'S₂₁',
    'S(21)',
    'S[1][0]',
    'Transmission',
  ])('%s is a transmission', (name) =>
    expect(firstPoint(read(`Hz\t${name} (dB)\n1e9\t-20\n`).traces[0])).toEqual([null, null, [0.1, 0], null]),
  );
});

test('a spreadsheet may write negatives as accountants do, and mix its decimal marks', () => {
  for (const row of ['(20.0);1.2', '20.0-;1.2', '(20,0);1,2', '-20,000;1.22\n2500;-3,5;5.0'])
    expect(firstPoint(read(`MHz;S11 (dB);SWR\n2400;${row}\n`).traces[0]), row).toEqual([[0.1, 0]]);
});

describe('variations', () => {
  test('of a CITIfile, whose last variable is the fastest, with their reference', () => {
    const list = (...values) => `VAR_LIST_BEGIN\n${values.join('\n')}\nVAR_LIST_END\n`;
    const file = read(
      `CITIFILE A.01.00\nVAR w MAG 2\nVAR freq MAG 2\nDATA S[1,1] RI\nDATA PortZ[1] RI\n${list(3, 4)}${list(1e9, 2e9)}` +
        `BEGIN\n.1,0\n.2,0\n.3,0\n.4,0\nEND\nBEGIN\n${'75,0\n'.repeat(4)}END\n`,
    );
    expect([labels(file), [...file.traces[1].s[0].re], file.traces[1].z0]).toEqual([['w=3', 'w=4'], [0.3, 0.4], [75]]);
  });

  test('of a Qucs dataset, whose first axis is the fastest', () => {
    const file = read(
      '<Qucs Dataset 0.0.19>\n<indep w 2>\n3\n4\n</indep>\n<indep frequency 2>\n1e9\n2e9\n</indep>\n<dep S[1,1] w frequency>\n.1\n.2\n.3\n.4\n</dep>',
    );
    expect([labels(file), [...file.traces[1].s[0].re]]).toEqual([
      ['w=3', 'w=4'],
      [0.2, 0.4],
    ]);
  });

  test('of an MDIF, in the order that its heading names', () => {
    const block = (w) =>
      `VAR w = ${w}\nBEGIN ACDATA\n# GHz S RI R 50\n% F N11X N11Y N12X N12Y N21X N21Y N22X N22Y\n1 .1 0 .2 0 .${w} 0 .5 0\nEND\n`;
    const file = read(block(3) + block(4));
    expect([labels(file), firstPoint(file.traces[1]).map(([re]) => re)]).toEqual([
      ['w=3', 'w=4'],
      [0.1, 0.2, 0.4, 0.5],
    ]);
  });

  test('of a stepped LTspice run', () => {
    const run = (c) => `Step Information: C=${c}p  (Run: ${c}/2)\n1e+009\t(-${c}dB,0°)\n2e+009\t(-9dB,0°)\n`;
    expect(labels(read(`Freq.\tS11(v1)\n${run(1)}${run(2)}`))).toEqual(['C=1p', 'C=2p']);
  });
});

test.each([
  [citi('E[1] RI', '0,0.1'), /CITIfile holds no S-parameters .*"E\[1\]"/],
  [citi('S[1,1] RI', '0,0.1', ''), /does not list its frequencies/],
  [citi('S[1,1] RI', '0,0.1\n0,0.2'), /2 values, not 1/],
  ['BEGIN ACDATA\n# GHz S RI R 50\n1 0.1 0\n', /cut off/],
  ['MATLAB 5.0 MAT-file\0\0', /MATLAB/],
  ['Title: t\nPlotname: AC\nFlags: complex\nBinary:\n\0\0\x01', /binary SPICE raw/],
  ['%FSLAX46Y46*%\n%MOMM*%\n', /Gerber/],
  ['<Qucs Schematic 0.0.19>\n', /Qucs schematic/],
])('%j is refused by name', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
