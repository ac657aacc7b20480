import { expect, test } from 'vitest';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { seededRandom } from '#base/math/random.ts';
import { networkSchema } from '#rf/network.ts';
import { UserError } from '#base/user-error.ts';
import { bytesOf } from './support.ts';

const SAMPLES = [
  ['a.s2p', '! note\n# MHz S DB R 50\n1 -1 2 -3 4 -5 6 -7 8\n2 -1 2 -3 4 -5 6 -7 8\n1 0.5 0.2 10 0.3\n'],
  ['a.s1p', '# GHZ S MA\n1 0.5 20\n! Gamma 0 1\n! Port Impedance40 -1\n2 0.4 10\n! Gamma 0 1\n! Port Impedance41 -1\n'],
  [
    'a.ts',
    '[Version] 2.0\n# GHz Z RI\n[Number of Ports] 3\n[Number of Frequencies] 1\n[Reference] 50 75\n20\n[Matrix Format] Lower\n[Mixed-Mode Order] D1,2 C1,2 S3\n[Network Data]\n1 9 2\n3 4 50 6\n7 8 9 1 20 3\n[End]\n',
  ],
  [
    'a.csv',
    '"w [mm]","Freq [GHz]","dB(S(1,1)) []","ang_deg(S(2,1)) [deg]"\n3,2.4,-1,5\n3,2.5,-2,6\n4,2.4,-3,7\n4,2.5,-4,8\n',
  ],
  [
    'a.txt',
    '#Parameters = {a=1; b=2}\n#"Frequency / MHz"\t"S2,2 [Mag]"\t"S2,2 [Pha in deg.]"\t"Ref.Imp. [Mag]"\n#----\n1\t0.5\t10\t50\n2\t0.4\t20\t51\n',
  ],
  ['a.csv', '! FILETYPE CSV\n! DATA Freq,VSWR\n! FREQ UNIT Hz\n! DATA UNIT VSWR\nBEGIN\n1000,1.5\n2000,2.5\nEND\n'],
  ['a.csv', 'Title\nFrequency;R;X;Return loss\nMHz;ohm;ohm;dB\n2.400,5;50,1;-3,2;20\n2.500,5;40,1;3,2;10\n'],
  [
    'a.csv',
    'Freq (MHz),SWR,|Z|,Phase,S21\n2360,2.94,68.74,-50.2,0.1-0.2i\n2400,1.75,51.8,-30.36,(1,2)\n2440,1.1,45.4,0,3/4\n',
  ],
  [
    'a.cti',
    'CITIFILE A.01.00\nVAR w MAG 2\nVAR freq MAG 2\nDATA S[1,1] RI\nVAR_LIST_BEGIN\n1\n2\nVAR_LIST_END\nSEG_LIST_BEGIN\nSEG 1e9 2e9 2\nSEG_LIST_END\nBEGIN\n1,0\n0,1\n.5,0\n0,.5\nEND\n',
  ],
  [
    'a.mdf',
    'VAR w = 1\nBEGIN ACDATA\n# GHz S MA R 50\n% F n11x n11y PortZ[1](complex)\n1 0.5 10 50 0\n2 0.4 20 50 0\nEND\n',
  ],
  [
    'a.dat',
    '<Qucs Dataset 0.0.19>\n<indep frequency 2>\n1e9\n2e9\n</indep>\n<dep Z[1,1] frequency>\n1-j2\n3+j4\n</dep>\n',
  ],
  [
    'a.raw',
    'Title: t\nPlotname: SP\nFlags: complex\nVariables:\n\t0\tfrequency\n\t1\ts_1_1\nValues:\n0\t1e9,0\n\t0.1,0.2\n1\t2e9,0\n\t0.3,0.4\n',
  ],
  [
    'a.txt',
    'Freq.\tS11(v1)\nStep Information: C=1p (Run: 1/2)\n1e9\t(-3dB,10°)\n2e9\t(-4dB,20°)\nStep Information: C=2p\n1e9\t(-5dB,10°)\n2e9\t(-6dB,20°)\n',
  ],
];
const PIECES = [
  ...'\n\r\t ,;."!#[]()-+e0159\0ÿ',
  '1e999',
  '-inf',
  'NaN',
  '-50',
  '999999999',
  '\n\n',
  '[End]',
  'GHz',
  'Freq',
  'S(',
  'constructor',
];
const OPTIONS = [
  {},
  {},
  { unit: 'MHz', decimal: 'comma' },
  { columns: ['freq', 'db'] },
  { columns: ['var', 'freq', 'r', 'x'] },
] as const;

test('a damaged file gives a sound network or one clear line, and nothing else', () => {
  const { uniform } = seededRandom(5);
  const below = (limit) => Math.floor(uniform() * limit);
  const outcomes = { read: 0, refused: 0 };
  for (let run = 0; run < 4000; run++) {
    const [name, sample] = SAMPLES[run % SAMPLES.length];
    let text = sample;
    for (let edits = 1 + below(4); edits > 0; edits--) {
      const [at, from] = [below(text.length), below(text.length)];
      const piece = ['', PIECES[below(PIECES.length)], text.slice(from, from + below(60))][below(3)];
      text = text.slice(0, at) + piece + text.slice(at + below(uniform() < 0.1 ? 200 : 4));
    }
    const bytes = run % 50 === 0 ? Uint8Array.from({ length: below(300) }, () => below(256)) : bytesOf(text);
    let traces;
    try {
      ({ traces } = readSweepFile(bytes, name, OPTIONS[below(OPTIONS.length)]));
    } catch (error) {
      if (!(error instanceof UserError && /^a\.\w+[:,] [^\n]{20,500}\.$/.test(error.message)))
        expect.fail(`${JSON.stringify(text)}: ${error.stack}`);
      outcomes.refused++;
      continue;
    }
    const isSound = (network) =>
      networkSchema.safeParse(network).success &&
      network.hz.length > 0 &&
      network.hz.every((hz, point) => Number.isFinite(hz) && hz > (network.hz[point - 1] ?? -1)) &&
      network.s.some(Boolean) &&
      network.s.every((values) => !values || [...values.re, ...values.im].every(Number.isFinite));
    if (traces.length === 0 || !traces.every(isSound)) expect.fail(JSON.stringify(text));
    outcomes.read++;
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(400);
});
