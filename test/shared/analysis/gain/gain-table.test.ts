import { expect, test } from 'vitest';
import { readGainTable } from '#analysis/gain/gain-table.ts';

test.each([
  [
    'a data sheet',
    'Frequency (MHz),Antenna factor (dB/m),Gain (dBi),Numeric gain\n2400,39.3,-1.5,0.71\n2500,32.2,6,3.98',
  ],
  ['numbered rows', ',freq_ghz,gain\n0,2.4,-1.5\n1,2.5,6'],
  ['HFSS', '"Phi [deg]","Freq [GHz]","dB(GainTotal) []","dB(RealizedGainTotal) []"\n0,2.4,7,-1.5\n0,2.5,7,6'],
  ['a ratio', '"Freq [GHz]","RealizedGainTotal []"\n2.4,0.70795\n2.5,3.98107'],
  ['gain over a dipole', 'MHz\tdBd\n2400\t-3.65\n2500\t3.85'],
  ['units in the cells', '2400 MHz, -1.5 dBi\n2.5 GHz, 6 dBi'],
  ['a typeset minus, downwards', 'Frequency (MHz) Gain (dBi)\n2500 6.0\n2400 −1.5'],
  [
    'titles and a footer',
    'Horn;3115;2019\n\nFrequenz;VSWR;Gain\nMHz;;dBi\n2.400,0;1,2;-1,5\n;;\n2.500,0;1,3;6\nGain at 3 m;checked',
  ],
  ['a heading in a comment', '# Frequency / GHz   Realized Gain / dBi\n# ----\n2.4   -1.5\n2.5   6'],
  ['a point that was not measured', 'MHz,dBi,error\n2400,-1.5,0.2\n2450,,0.2\n2500,6,0.2'],
])('%s gives the gain in dBi', (_, text) => {
  expect(readGainTable(text, 'horn.csv')).toEqual({
    hz: [2.4e9, 2.5e9],
    dbi: [expect.closeTo(-1.5, 3), expect.closeTo(6, 3)],
  });
});

test.each([
  ['MHz,S11 (dB)\n2400,-12\n2500,-15', /not a table of gain/],
  ['MHz,AF (dB/m)\n2400,29\n2500,30', /not a table of gain/],
  ['2400,29,8\n2500,30,8', /no column is headed so/],
  ['MHz,Gain 1 m (dBi),Gain 3 m (dBi)\n2400,8,9\n2500,8,9', /2 columns of gain/],
  ['MHz,dBi\n2400,8\n2450,8.o\n2500,8', /"8.o" on line 3/],
])('%j is refused', (text, message) => {
  expect(() => readGainTable(text, 'horn.csv')).toThrow(message);
});
