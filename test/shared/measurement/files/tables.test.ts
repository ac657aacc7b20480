import { describe, expect, test } from 'vitest';
import { pickTrace } from '#measurement/files/pick-trace.ts';
import { traceChoices } from '#measurement/files/trace-choices.ts';
import { firstPoint, read } from './support.ts';

const labels = (text) => read(text).traces.map(({ origin }) => origin.label.replace('sweep.csv: ', ''));

// Each holds S11 = 0.1 at 2400 MHz, at 90 degrees where it has a phase. That is Z = 49.0099 + 9.90099j ohm.
describe('dialects', () => {
  test.each([
    ['HFSS, real and imaginary', '"Freq [GHz]","im(S(1,1)) []","re(S(1,1)) []"\n2.4,0.1,0\n2.5,0,0'],
    [
      'HFSS, unwrapped phase',
      '"Freq [MHz]","dB(St(Box1_T1,Box1_T1)) []","cang_deg(St(Box1_T1,Box1_T1)) [deg]"\n2400,-20,450\n2500,-3,500',
    ],
    ['HFSS, radians', '"Freq [GHz]","mag(S(1:1,1:1)) []","ang_rad(S(1:1,1:1)) [rad]"\n2.4,0.1,1.5707963268\n2.5,0.2,1'],
    ['HFSS, impedance', '"Freq [GHz]","re(Z(1,1)) []","im(Z(1,1)) []"\n2.4,49.00990099,9.900990099\n2.5,50,0'],
    ['HFSS, quotes lost', 'Freq [GHz],dB(S(1,1)) [],ang_deg(S(1,1)) [deg]\n2.4,-20,90\n2.5,-3,0'],
    [
      'HFSS, tab-separated',
      '"f0 [GHz]"\t"Freq [GHz]"\t"dB(S(1,1)) []"\t"ang_deg(S(1,1)) [deg]"\n2.45\t2.4\t-20\t90\n2.45\t2.5\t-3\t0',
    ],
    [
      'CST, old, in two blocks',
      '   Frequency / GHz      S1,1/abs,dB\n--------\n  2.4    -20\n  2.5   -3\n\n   Frequency / GHz      S1,1/arg,degrees\n--------\n  2.4    90\n  2.5   0\n',
    ],
    [
      'CST, real and imaginary',
      '#Parameters = {a=1}\n#"Frequency / GHz"\t"S1(1),1(1) [Re]"\t"S1(1),1(1) [Im]"\n#-----\n2.4\t0\t0.1\n2.5\t0\t0',
    ],
    [
      'PNA, dB and degrees',
      '!CSV A.01.01\n\nBEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG)\n2400000000,-20,90\n2500000000,-3,0\nEND\n',
    ],
    ['PNA, real and imaginary', '!CSV A.01.01\nBEGIN CH1_DATA\nFreq(Hz),S11(REAL),S11(IMAG)\n2400000000,0,0.1\nEND\n'],
    [
      'PNA, as displayed',
      'BEGIN CH1_DATA\nFreq(Hz),S11 Log Mag(dB),S11 Phase(°),S11 SWR(U),S11 Delay(s)\n2400000000,-20,90,1.2,1e-9\nEND\n',
    ],
    [
      'Rohde & Schwarz, decimal commas',
      '# Version 1.00\n#\nfreq[Hz];db:Trc1_S11;ang:Trc1_S11;\n2,4E+009;-2,0E+001;9,0E+001;\n2,5E+009;-3,0;0,0;\n',
    ],
    ['Rohde & Schwarz, blanks', 'freq[Hz] mag:Trc1_S11 ang:Trc1_S11 \n2.4E+009 0.1 90 \n2.5E+009 0.2 0 \n'],
    [
      'LibreVNA, renamed trace',
      'Frequency,My antenna_Magnitude,My antenna_Unwrapped Phase,My antenna_Group delay,\n2400000000,-20,90,nan,\n2500000000,-3,0,1e-9,\n',
    ],
    ['Rohde & Schwarz, a misleading trace name', 'freq[Hz];re:S21 phase_S11;im:S21 phase_S11;\n2.4E+009;0;0.1;\n'],
    ['LibreVNA, a misleading trace name', 'Frequency,VSWR_Magnitude,VSWR_Phase,\n2400000000,-20,90,\n'],
    ['LibreVNA, impedance', 'Frequency,S11_Resistance,S11_Reactance,\n2400000000,49.00990099,9.900990099,\n'],
    [
      'a spreadsheet with a title and a row of units',
      'Board 3,,\nPoints,2,\n,,\nFrequency,S11,Phase\nMHz,dB,deg\n2400,-20,90\n,,\n2500,-3,0\n',
    ],
    [
      'a spreadsheet in German',
      'sep=;\nNr;Frequenz (MHz);S11 (dB);Phase (°);Notiz\n1;2.400,0;-20,0;90;gut\n2;2.500,0;-3,5;0;\n',
    ],
    [
      'a spreadsheet with thousands separators',
      'freq_hz,s11_db,s11_deg\n"2,400,000,000",-20,90\n"2,500,000,000",-3.5,0\n',
    ],
    [
      'a spreadsheet with units in its cells',
      'Frequency,Return loss (dB),Phase\n2.4 GHz,20 dB,90°\n2500 MHz,3 dB,0°\n',
    ],
    ['a spreadsheet of R and X', 'f (GHz)\tR (ohm)\tX (ohm)\n2,4\t49,00990099\t9,900990099\n'],
    ['a spreadsheet with the frequency last', 'Phase (deg),|S11| (dB),FREQUENCY (MHZ)\n90,-20,2400\n0,-3,2500\n'],
    ['a reference in the names', 'Freq (GHz),S11 real (50 ohm),S11 imag (50 ohm)\n2.4,0,0.1\n2.5,0,0\n'],
    ['rows quoted whole', '"Freq (GHz),S11 Re,S11 Im"\n"2.4,0,0.1"\n"2.5,0,0"\n'],
    ['a script with a commented heading', '# f/GHz real(S11) imag(S11)\n2.4 0 0.1\n2.5 0 0\n'],
    ['columns set off by blanks', 'Frequency (MHz) S11 (dB) Phase (deg)\n2400 -20 90\n2500 -3 0\n'],
  ])('%s', (_, text) => {
    const { traces } = read(text);
    expect([traces.length, traces[0].hz[0], traces[0].hasPhase, firstPoint(traces[0])]).toEqual([
      1,
      2.4e9,
      true,
      [[0, 0.1]],
    ]);
  });

  test.each([
    ['HFSS, VSWR', '"Freq [GHz]","VSWR(1) []"\n2.4,1.2222222222\n2.5,3'],
    ['CST, VSWR at port 2', '#"Frequency / MHz"\t"VSWR2 [Magnitude]"\n#---\n2400\t1.2222222222\n2500\t3'],
    ['CST, dB called Magnitude', '#"Frequency / GHz"\t"S1,1 [Magnitude]"\n#---\n2.4\t-20\n2.5\t-3'],
    ['CST, linear', '  Frequency / GHz     S1,1 (5)/abs,linear\n------\n 2.4   0.1\n 2.5   0.5'],
    ['FEKO', 'S-parameters\n"Frequency"[Hz]\t"SParameter1 S1,1 [dB]"\t\n2.4E+09\t-2.0E+01\t\n2.5E+09\t-3\t\n'],
    ['FEKO, resaved with commas', 'Excitation,\nFrequency[GHz],Source [dB],\n2.4,-20,\n'],
    [
      'FieldFox, in MHz',
      '! FILETYPE CSV\n! DATA Freq,RL\n! FREQ UNIT MHz\n! DATA UNIT dB\nBEGIN\n2400,20\n2500,3\nEND\n',
    ],
    [
      'FieldFox, resaved with semicolons',
      '! FILETYPE CSV;\n! DATA Freq;S11\n! FREQ UNIT Hz;\n! DATA UNIT dB;\nBEGIN;\n2400000000;-20,0\nEND;\n',
    ],
    ['return loss written negative', 'Frequency (GHz),Return Loss (dB)\n2.4,-20\n2.5,-3\n'],
    ['a falling sweep with a summary below', 'Freq (MHz),S11 (dB)\n2500,-3\n2400,-20\nMinimum,-20\n'],
    ['a heading repeated at a page break', 'Freq (MHz),S11 (dB)\n2400,-20\nFreq (MHz),S11 (dB)\n2500,-3\n'],
    ['full-width digits', 'Freq (MHz),S11 (dB)\n２４００,－２０\n2500,-3\n'],
    ['tabs, and an empty last cell', 'Freq (MHz)\tS11 (dB)\n2400\t-20\n2500\t\n'],
  ])('%s, without phase', (_, text) => {
    const { traces } = read(text);
    expect([traces.length, traces[0].hz[0], traces[0].hasPhase, firstPoint(traces[0])]).toEqual([
      1,
      2.4e9,
      false,
      [[0.1, 0]],
    ]);
  });

  test.each([
    '|S11|^2',
    '|S11|²',
    'S11 mag squared',
    '|S11| (%)',
    'Zin norm re,Zin norm im',
    'Re(Z/Z0),Im(Z/Z0)',
    'Resistance (kΩ),Reactance (kΩ)',
  ])('%s is not read on the usual scale', (names) => {
    const cells = names.replace(/[^,]+/g, '0.5');
    expect(() => read(`Freq (MHz),${names}\n2400,${cells}\n2500,${cells}\n`)).toThrow(/--columns/);
  });

  test('a reference column is kept', () => {
    const [network] = read(
      '#"Frequency / GHz"\t"S1,1 [Mag]"\t"S1,1 [Pha in deg.]"\t"Ref.Imp. [Mag]"\t"Ref.Imp. [Pha in deg.]"\n2.4\t0.1\t0\t75\t0\n2.5\t0.1\t0\t74\t0',
    ).traces;
    expect([network.z0, [...network.portImpedance[0].re]]).toEqual([[75], [75, 74]]);
  });

  test('named ports are numbered', () => {
    const [network] = read('"Freq [GHz]","mag(S(Port2,Port1)) []","mag(S(Port1,Port1)) []"\n2.4,0.9,0.1').traces;
    expect(firstPoint(network)).toEqual([[0.1, 0], null, [0.9, 0], null]);
  });
});

describe('several traces in one file', () => {
  test('stacked variations, in either order', () => {
    const heading = '"R [ohm]","w [mm]","Freq [GHz]","dB(S(1,1)) []"\n';
    expect(labels(`${heading}1,3,2.4,-1\n1,3,2.5,-2\n1,4,2.4,-3\n1,4,2.5,-4`)).toEqual(['w=3mm', 'w=4mm']);
    expect(labels(`${heading}1,3,2.4,-1\n1,4,2.4,-3\n1,3,2.5,-2\n1,4,2.5,-4`)).toEqual(['w=3mm', 'w=4mm']);
  });

  test('a column for each variation, on grids of their own', () => {
    const text = `"Freq [GHz]","dB(S(1,1)) [] - w='3mm'","dB(S(1,1)) [] - w='4mm'"\n2.4,-1,-2\n2.45,,-3\n2.5,-4,-5`;
    expect(labels(text)).toEqual(['w=3mm', 'w=4mm']);
    expect(read(text).traces.map(({ hz }) => hz.length)).toEqual([2, 3]);
  });

  test('CST runs are named by the parameters that differ', () => {
    const run = (w, name) =>
      `#Parameters = {h=1; w=${w}}\n#"Frequency / GHz"\t"${name} (${w}) [Magnitude in dB]"\n#----\n2.4\t-${w}\n2.5\t-1\n`;
    const text = run(3, 'S1,1') + run(4, 'S1,1') + run(3, 'S2,1') + run(4, 'S2,1');
    expect(labels(text)).toEqual(['w=3', 'w=4']);
    expect(read(text).traces.map(({ ports }) => ports)).toEqual([2, 2]);
  });

  test('sweeps side by side keep their own frequencies and phases', () => {
    const { traces } = read(
      'Freq (MHz),S11 simulated (dB),Freq (GHz),S11 measured (dB),S11 measured (deg)\n2400,-1,2.3,-20,90\n2500,-2,2.6,-3,0',
    );
    expect(traces.map(({ hz, hasPhase }) => [hz[0], hasPhase])).toEqual([
      [2.4e9, false],
      [2.3e9, true],
    ]);
  });

  test('a trace is picked by number or by parameter', () => {
    const { traces } = read('# Hz S RI R 50\n1 0.1 0 0.5 0 0.5 0 0.2 0', 'a.s2p');
    expect(firstPoint(pickTrace(traces, 's22'))).toEqual([[0.2, 0]]);
    expect(firstPoint(pickTrace(traces, '1:S21'))).toEqual([[0.5, 0]]);
    expect(traceChoices(traces).map(({ origin }) => origin.label)).toEqual(['a.s2p', 'a.s2p S22']);
    expect(() => pickTrace(traces, 'S33')).toThrow(/Choose from: S11, S22/);
    expect(() => pickTrace(traces, '2')).toThrow(/holds 1 trace\./);
  });
});

describe('what a table leaves open is asked, never guessed', () => {
  test.each([
    [
      'columns',
      '"# Channel 1"\n"# Trace 1"\nFrequency, Formatted Data, Formatted Data\n+2.4E+009, -2.0E+001, +0.0E+000\n',
      { columns: ['freq', 'db', 'skip'] },
    ],
    ['columns', '2400,0.1\n2500,0.2\n', { columns: ['freq', 's11-mag'], unit: 'MHz' }],
    ['columns', 'Frequency (MHz),S11\n2400,0.1\n2500,0.9\n', { columns: ['freq', 'mag'] }],
    ['columns', 'Frequency (MHz),Magnitude\n2400,20\n2500,3\n', { columns: ['freq', 'loss'] }],
    ['columns', 'Frequency,S11_Magnitude\n2400000000,0.1\n2500000000,0.9\n', { columns: ['freq', 'mag'] }],
    ['unit', 'Frequency,S11 (dB)\n2400,-20\n2500,-3\n', { unit: 'MHz' }],
    ['decimal', 'Frequency (MHz);S11 (dB)\n2,400;-20\n2,500;-3\n', { decimal: 'point' }],
    ['decimal', 'Frequency (GHz);S11 (dB)\n2,400;-20\n2,500;-3\n', { decimal: 'comma' }],
  ])('--%s for %j', (flag, text, answer) => {
    expect(() => read(text)).toThrow(`--${flag} `);
    const [network] = read(text, 'sweep.csv', answer).traces;
    expect([network.hz[0], firstPoint(network)]).toEqual([2.4e9, [[0.1, 0]]]);
  });

  test.each([
    ['Frequency,S11 (dB)\n2400000000,-20\n', /only in Hz/],
    ['Frequency (MHz),S11\n2400,-20\n', /read as S11 in dB/],
    ['Frequency (MHz),Level [dB]\n2400,-20\n', /names no S-parameter/],
    ['Frequency (MHz),S11 (dB)\n2400,20\n2500,3\n', /above 0 dB throughout/],
    ['Frequency (MHz),S11 (dB)\n2400,-20\n2450,\n2500,-3\n', /Left out 1 row/],
  ])('the one sensible reading of %j is reported', (text, warning) => {
    expect(read(text).warnings.join()).toMatch(warning);
  });
});

test.each([
  ['Freq (MHz),S11 (dB)\nn/a,-20\n2500,-3\n', /line 2: "n\/a" is not a number/],
  ['Freq (MHz),S11 (dB)\n2400,n/a\n2500,-3\n', /line 2: "n\/a" is not a number/],
  ['Freq (MHz),S11 (dB)\n2400,-1\n2500,-3\nS21\n2400,-9\n', /line 4: .*not a row of numbers/],
  ['Freq (MHz),S11 (dB)\n2400,-1\n2450,=A1\n', /line 3: "=A1" is not a number/],
  ['Freq (MHz),S11 (dB),S11 (deg)\n2400,-1,5\n2450,-2', /line 3: .*cut off/],
  ['Freq (GHz),S11 (dB)\n2,4,-10,5\n', /line 2: the row has 4 values under 2 headings/],
  ['Freq (MHz),VSWR\n2400,0.3\n', /line 2: "VSWR" cannot be 0.3/],
  ['Freq (MHz),S11 real\n2400,0.3\n', /other half is missing/],
  ['Time,S11_Magnitude,\n0,-1,\n1e-9,-2,\n', /"Time", not frequency/],
  ['"Freq [GHz]","dB(GainTotal) []"\n2.4,5\n', /--columns/],
  ['{ "name": "model-1" }', /JSON, like a design/],
  ['<html>\n<p>404</p>\n', /a web page/],
  ['Dear all,\nhere is the sweep\n', /line 1: no table/],
])('%j is refused', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
