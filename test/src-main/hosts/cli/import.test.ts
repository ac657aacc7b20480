import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gerber, PATCH_SET, region } from '#test/support/artwork.ts';
import { filtenna } from '#test/support/cli.ts';
import { scratchFolder } from '#test/support/paths.ts';

function folderOf(texts: Record<string, string>) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(texts)) writeFileSync(join(folder, name), text);
  return folder;
}

test('import takes its flags, describes the board, and writes a file that stands alone', async () => {
  const stackUp = [{ copper: 0.018 }, { height: 1.5, permittivity: 4.1, lossTangent: 0.01 }, { copper: 0.018 }];
  const folder = folderOf({
    ...PATCH_SET,
    'patch.gko': gerber(region(-5, 0, 40, 30)),
    'patch.gbl': gerber(region(-5, 0, 35, 30)),
    'x.gbr': gerber(`${region(-3, 0, -1, 9)} ${region(-3, 10, 9, 12)}`),
    'layers.json': JSON.stringify(stackUp),
  });
  const out = join(scratchFolder(), 'board.json');
  const flags =
    '--layer x.gbr=top --port -2,0 --connector none --part -2,8.8:-2,10.2=1.2nH --band 2.4G:2.5G --set height=1 --json'.split(
      ' ',
    );
  const { status, stdout, stderr } = await filtenna(
    'import',
    folder,
    '--stackup',
    join(folder, 'layers.json'),
    ...flags,
    '-o',
    out,
  );
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject({
    sizeMm: [45, 30],
    layers: [
      { name: 'top', areaMm2: 42 },
      { name: 'bottom', areaMm2: 1200 },
    ],
    vias: 0,
    ports: [{ x: -2, y: 0, width: 2, connector: 'none' }],
    assumed: expect.arrayContaining([expect.stringContaining('no solder mask')]),
  });
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({
    format: 'filtenna-board',
    pcb: {
      dielectrics: [{ height: 1, permittivity: 4.1 }],
      parts: [{ fitted: { value: 1.2e-9 } }],
      band: { startHz: 2.4e9 },
    },
  });
});

test('with no port it succeeds, and says that a simulation needs one', async () => {
  const folder = folderOf({ ...PATCH_SET, 'patch.gtl': gerber(region(10, 10, 30, 20)) });
  const { status, stderr } = await filtenna('import', folder, '-o', join(folder, 'board.json'));
  expect([status, stderr]).toEqual([0, expect.stringContaining('a simulation needs one')]);
});

test('what is ambiguous names its flag, in one line, and nothing is written', async () => {
  const folder = folderOf({
    'a.gbr': PATCH_SET['patch.gtl'],
    'b.gbr': PATCH_SET['patch.gbl'],
    'c.gbr': gerber(region(1, 1, 2, 2)),
  });
  const { status, stderr } = await filtenna('import', folder, '-o', join(folder, 'board.json'));
  expect([status, stderr, existsSync(join(folder, 'board.json'))]).toEqual([
    2,
    expect.stringMatching(/^[^\n]*--layer[^\n]*\n$/),
    false,
  ]);
});
