import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { readSweepFile } from '#measurement/files/read-sweep-file.ts';
import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
import { filtenna } from '#test/support/cli.ts';
import { referencePath, scratchFolder } from '#test/support/paths.ts';

test('it tunes a patch to a new band, and simulating the result gives the figure that it reported', async () => {
  const [design, curve] = ['tuned.json', 'tuned.s1p'].map((name) => join(scratchFolder(), name));
  const flags = ['--band', '2480M:2500M', '--quality', 'draft', '--no-yield', '--json', '-o', design];
  const { status, stdout } = await filtenna('optimise', 'patch', ...flags);
  const { returnLossDb, efficiency, history, band } = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(history[0]).toBeLessThan(10);
  expect(efficiency).toBeGreaterThan(0.8);
  expect(returnLossDb).toBeGreaterThanOrEqual(10);
  await filtenna('simulate', design, '--solver', 'fullwave', '--quality', 'draft', '-o', curve);
  const [network] = readSweepFile(readFileSync(curve), curve).traces;
  expect(worstReturnLossDb(network, band)).toBeCloseTo(returnLossDb, 3);
}, 120_000);

test('a specification that is not met exits 1, and the best design is still written', async () => {
  const design = join(scratchFolder(), 'best.json');
  const { status, stdout } = await filtenna(
    'optimise',
    'model-1',
    '--return-loss',
    '35',
    '--max-runs',
    '1',
    '-o',
    design,
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/^35 dB is impossible for this board; the best found is 2\.\d dB/);
  expect(stdout).toMatch(
    /^Yield: 0 % hold 10 dB\nEfficiency: \d\d %\nRealised gain: .* dBi, but .* at broadside\nRejection: /m,
  );
  expect(readBoardFile(readFileSync(design, 'utf8'), design).name).toBe('model-1-optimised');
}, 120_000);

test.each([
  [[referencePath('patch.layout.json')], 'out.json', /has no edge that may move/],
  [['patch', '--bound', 'AfeedL=5'], 'out.json', /is not a range/],
  [['patch'], 'absent/out.json', /Cannot write .*no such file or folder/],
])(
  'bad input gets one line, and no file: %j',
  async (args, name, message) => {
    const output = join(scratchFolder(), name);
    const { status, stderr } = await filtenna('optimise', ...args, '-o', output);
    expect([status, stderr.trim().split('\n'), existsSync(output)]).toEqual([
      2,
      [expect.stringMatching(message)],
      false,
    ]);
  },
  60_000,
);
