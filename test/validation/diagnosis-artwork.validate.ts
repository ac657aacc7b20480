// Boards from their artwork, as a user would diagnose and tune them. Each case prints its row of docs/diagnosis.md.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { weightedCentreHz } from '#analysis/compare/agreement.ts';
import { judge } from '#analysis/compare/verdict.ts';
import { readTrace } from '../support/bench-sweep.ts';
import { filtenna } from '../support/cli.ts';
import { lacks } from '../support/needs.ts';
import { outsidePath, referencePath, scratchFolder } from '../support/paths.ts';

const scratch = (name: string) => join(scratchFolder(), name);

async function imported(folder: string, ...flags: string[]) {
  const board = scratch('board.json');
  expect(await filtenna('import', folder, ...flags, '-o', board)).toMatchObject({ status: 0 });
  return board;
}

async function diagnosed(sweep: string, board: string, ...flags: string[]) {
  const diagnosis = JSON.parse((await filtenna('diagnose', sweep, board, ...flags, '--json')).stdout);
  console.log([sweep, ...diagnosis.findings.map(({ text }) => text), `${diagnosis.fullWaveRuns} runs`].join('\n  '));
  expect(diagnosis.fullWaveRuns).toBeLessThanOrEqual(10);
  return diagnosis;
}

const codes = ({ findings }) => findings.map(({ code }) => code);

describe.skipIf(lacks('boards', 'measured'))('real boards', () => {
  const path = (...parts: string[]) => outsidePath('boards', ...parts);

  test('the inset patch has a low permittivity, and is too narrow for the band', async () => {
    const board = await imported(path('inset-patch', 'fab'), '--set', 'permittivity=4.5');
    const diagnosis = await diagnosed(path('inset-patch', 'AutoSave1.s1p'), board);
    expect(diagnosis.parameters.permittivity.value).toBeGreaterThan(4.2);
    expect(diagnosis.parameters.permittivity.value).toBeLessThan(4.45);
    expect(codes(diagnosis)).toEqual(expect.arrayContaining(['tooNarrow', 'inMillimetres']));
  });

  test('the ring’s permittivity is within two sigma of its authors’ 4.84 to 4.99', async () => {
    const board = await imported(path('ring-resonator', 'fab'));
    const { causes, parameters } = await diagnosed(path('ring-resonator', '10M_6G_soldermask.s2p'), board);
    const { value, sigma } = parameters.permittivity;
    expect(causes[0]).toBe('permittivity');
    expect(value + 2 * sigma).toBeGreaterThan(4.84);
    expect(value - 2 * sigma).toBeLessThan(4.99);
  });

  test('the interdigital filter is explained, but not where its sweep shows gain', async () => {
    const file = (name: string) => path('interdigital-bandpass', name);
    const diagnosis = await diagnosed(file('s11.s1p'), await imported(file('fab')), '--s21', file('s21.s1p'));
    expect(diagnosis.explained).toBe(true);
    expect(diagnosis.unexplained).toContainEqual(expect.objectContaining({ parameter: 'S11', aboveUnity: true }));
    expect(codes(diagnosis)).toContain('remedyInDoubt');
  });

  test('the stub low-pass, whose first dip is in place and whose cut-off is not, is not cleared', async () => {
    const file = (name: string) => outsidePath('measured', 'stub-lowpass', name);
    expect(codes(await diagnosed(file('measured.s2p'), file('layout.json')))).not.toContain('noFault');
  });
});

describe('an inverted-F with a stretch, asked for 2400 to 2483.5 MHz', () => {
  const band = ['--band', '2400M:2483.5M'];
  const laminate = (permittivity: number) =>
    [`permittivity=${permittivity}`, 'height=1', 'lossTangent=0.002', 'copperThickness=0'].flatMap((set) => [
      '--set',
      set,
    ]);
  const drawnFor = (permittivity: number) =>
    imported(
      referencePath('two-layer/inverted-f'),
      '--connector',
      'none',
      '--stretch',
      'arm=30,55.7',
      ...band,
      ...laminate(permittivity),
    );

  /** Through its Gerber files, on the laminate that the reference curve has. */
  async function expectOnBand(how: string, board: string) {
    const [zip, sweep] = [scratch('next.zip'), scratch('next.s1p')];
    await filtenna('export', board, '--as', 'gerber', '-o', zip);
    const built = await imported(zip, ...laminate(4.3), '--set', 'overEtch=0');
    await filtenna('simulate', built, '--start', '2G', '--stop', '3G', '--points', '501', '-o', sweep);
    const percent = 100 * (judge(readTrace(sweep)).resonanceHz / 2441.75e6 - 1);
    console.log(`inverted-F, ${how}: ${percent.toFixed(2)} % from the band's middle`);
    expect(Math.abs(percent)).toBeLessThan(0.5);
  }

  test('lands within 0.5 % by the optimiser', async () => {
    const tuned = scratch('tuned.json');
    expect(await filtenna('optimise', await drawnFor(4.3), '-o', tuned)).toMatchObject({ status: 0 });
    await expectOnBand('optimised', tuned);
  });

  test('lands within 0.5 % by the remedy, from an openEMS sweep on another laminate', async () => {
    const next = scratch('next.json');
    await diagnosed(referencePath('two-layer/inverted-f.s1p'), await drawnFor(4.7), '-o', next);
    await expectOnBand('by the remedy', next);
  });
});

test.each(['model-1-tuned', 'fr4-inverted-f'])(
  '%s is faultless against its own Gerbers, with no flags',
  async (name) => {
    const [sweep, zip] = [scratch('perfect.s1p'), scratch('order.zip')];
    await filtenna('simulate', name, '-o', sweep);
    await filtenna('export', name, '--as', 'gerber', '-o', zip);
    expect(codes(await diagnosed(sweep, await imported(zip)))).toContain('noFault');
  },
);

test('the FR-4 filtenna, built on another laminate, is stretched back to the middle of its passband', async () => {
  const [sweep, next, again] = [scratch('built.s1p'), scratch('next.json'), scratch('next.s1p')];
  const centreOf = async (board: string, ...flags: string[]) => {
    await filtenna('simulate', board, ...flags, '--start', '2G', '--stop', '2.9G', '-o', again);
    return weightedCentreHz(readTrace(again));
  };
  const laminate = ['--set', 'permittivity=4.05', '--set', 'height=1.52'];
  await filtenna('simulate', 'fr4-inverted-f', ...laminate, '-o', sweep);
  await diagnosed(sweep, 'fr4-inverted-f', '--known', 'thickness=1.63', '-o', next);
  const percent = 100 * ((await centreOf(next, ...laminate)) / (await centreOf('fr4-inverted-f')) - 1);
  console.log(`fr4-inverted-f, by the remedy: ${percent.toFixed(2)} % from the design's centre`);
  expect(Math.abs(percent)).toBeLessThan(0.5);
});

test('a perfect copy of a shipped design is faultless, with no flags', async () => {
  const sweep = scratch('perfect.s1p');
  await filtenna('simulate', 'model-1-tuned', '--quality', 'fine', '-o', sweep);
  const diagnosis = await diagnosed(sweep, 'model-1-tuned');
  expect(diagnosis).toMatchObject({ explained: true, causes: [], remedy: null });
  expect(codes(diagnosis)).toContain('noFault');
});
