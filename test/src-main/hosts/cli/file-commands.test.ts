import { unzipSync } from 'fflate';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saveNetwork } from '#main/hosts/cli/sweep-files.ts';
import { firstPoint, read } from '#test/shared/measurement/files/support.ts';
import { filtenna } from '#test/support/cli.ts';
import { referencePath, repoPath, scratchFolder } from '#test/support/paths.ts';

const folder = scratchFolder();
const inFolder = (name) => join(folder, name);
const readBack = (name) => read(readFileSync(inFolder(name), 'utf8'), name).traces[0];

test('info describes a file', async () => {
  const { stdout } = await filtenna('info', repoPath('test', 'fixtures', 'sweep-v1.s2p'), '--json');
  expect(JSON.parse(stdout)).toMatchObject({
    ports: 2,
    points: 2,
    z0: [50, 50],
    hasPhase: true,
    startHz: 2.4e9,
    stopHz: 2.5e9,
    origin: { kind: 'virtual' },
  });
});

test('convert names the flag that an unclear table needs, writes nothing, and then obeys the flags', async () => {
  writeFileSync(inFolder('bare.txt'), '2400 -20 90\n2500 -3 0\n');
  const args = ['convert', inFolder('bare.txt'), inFolder('bare.s1p'), '--columns', 'freq,db,deg'];
  expect(await filtenna(...args)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(/^filtenna: .*--unit.*\n$/),
  });
  expect(existsSync(inFolder('bare.s1p'))).toBe(false);

  expect((await filtenna(...args, '--unit', 'mhz', '--format', 'ma', '--touchstone', '2')).status).toBe(0);
  expect(readFileSync(inFolder('bare.s1p'), 'utf8')).toContain('[Version] 2.0\n# Hz S MA R 50\n');
  expect([readBack('bare.s1p').hz[0], firstPoint(readBack('bare.s1p'))]).toEqual([2.4e9, [[0, 0.1]]]);
});

test('what is saved agrees with its name', async () => {
  const [filter] = read(readFileSync(referencePath('filter.s2p'), 'utf8'), 'filter.s2p').traces;
  await saveNetwork(inFolder('one.s1p'), filter);
  expect(readBack('one.s1p').s).toEqual([filter.s[0]]);
  await expect(saveNetwork(inFolder('four.s4p'), filter)).rejects.toThrow(/End the name in \.s2p/);
});

test('export applies --set, and warns of what a fabricator cannot make', async () => {
  const { status, stderr } = await filtenna(
    'export',
    'model-1',
    '--as',
    'gerber',
    '--set',
    'd=0.08',
    '-o',
    inFolder('board.zip'),
  );
  expect([status, stderr]).toEqual([0, expect.stringContaining('A gap of 0.08 mm')]);
  expect(Object.keys(unzipSync(readFileSync(inFolder('board.zip'))))).toContain('model-1-top-copper.gtl');
});

test('export does not write a drawing over the board that it read', async () => {
  const [board, text] = [inFolder('own.json'), readFileSync(referencePath('model-1.layout.json'), 'utf8')];
  writeFileSync(board, text);
  const { status } = await filtenna('export', board, '--as', 'svg', '-o', board);
  expect([status, readFileSync(board, 'utf8')]).toEqual([2, text]);
});

test('a file of S21 alone does not become a one-port with a perfect match', async () => {
  const [source, output] = ['s21.csv', 's21.s1p'].map((name) => join(scratchFolder(), name));
  writeFileSync(source, 'Freq (Hz),S21 (dB)\n2.4e9,-3\n2.5e9,-4\n');
  const { status, stderr } = await filtenna('convert', source, output);
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stderr).toContain('holds no S11');
});
