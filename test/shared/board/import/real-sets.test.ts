import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { differ } from '#board/geometry/clipping.ts';
import { mapShape, shapeArea, shapeBounds } from '#board/geometry/shape.ts';
import { importArtwork } from '#board/import/import-artwork.ts';
import { portProblems } from '#board/pcb/check-pcb.ts';
import { formatPartValue } from '#board/pcb/place-part.ts';
import { placePadPort } from '#board/pcb/place-port.ts';
import { readArtworkFiles } from '#main/storage/artwork-files.ts';
import { differenceFromGerbv } from '#test/support/gerbv.ts';
import { lacks } from '#test/support/needs.ts';
import { outsidePath } from '#test/support/paths.ts';

const opened = new Map();
async function open(path: string) {
  if (!opened.has(path)) opened.set(path, importArtwork({ files: await readArtworkFiles([outsidePath(path)]) }));
  return { ...opened.get(path), pcb: opened.get(path).board.pcb };
}
const areaOf = (pcb, layer) => shapeArea(pcb.layers.find(({ name }) => name === layer).copper);
const expectNear = (values, wanted, mm) =>
  wanted.forEach((value, at) => expect(Math.abs(values[at] - value), `${values} for ${wanted}`).toBeLessThan(mm));
const sizeOf = ({ outline }) => [0, 1].map((axis) => shapeBounds(outline)[axis + 2] - shapeBounds(outline)[axis]);

const isAbsent = lacks('artwork', 'boards');
const sets: [string, { copper; bottomCopper?; board }][] = isAbsent
  ? []
  : Object.entries(JSON.parse(readFileSync(outsidePath('artwork', 'expected.json'), 'utf8')).sets);
const folderOf = (name, { file }) => `artwork/${name}${file.startsWith('fab') ? '/fab' : ''}`;

const BOARDS = [
  ['inset-patch', [70, 60], 1103, 2, [[105.04, -180]]],
  [
    'ring-resonator',
    [96.2, 49],
    489.4,
    2,
    [
      [-47.7, 0],
      [47.7, 0],
    ],
  ],
  ['inverted-f', [29.46, 64.52], 1056, 4, []],
  [
    'interdigital-bandpass',
    [50.44, 20.05],
    210.1,
    4,
    [
      [96.7, -127.615],
      [141.825, -127.62],
    ],
  ],
  [
    'open-stub',
    [40, 5.6],
    8.88,
    4,
    [
      [100.4, -96],
      [138, -96],
    ],
  ],
] as const;

describe.skipIf(isAbsent)("other people's artwork", () => {
  test.each(sets)(
    '%s has its copper area within 0.5 %, its bounds and its size',
    async (name, { copper, bottomCopper, board }) => {
      const { pcb } = await open(folderOf(name, copper));
      expectNear([areaOf(pcb, copper.layer) / copper.areaMm2], [1], 0.005);
      expectNear(shapeBounds(pcb.layers.find((layer) => layer.name === copper.layer).copper), copper.boundsMm, 0.03);
      if (bottomCopper) expectNear([areaOf(pcb, 'bottom') / bottomCopper.areaMm2], [1], 0.005);
      if (board) expectNear(sizeOf(pcb), board.sizeMm, 0.01);
      expect(portProblems(pcb)).toEqual([]);
    },
  );

  test.each(BOARDS)('%s has its size, area, layers and ports', async (name, size, area, layers, ports) => {
    const { pcb } = await open(`boards/${name}/fab`);
    expectNear(sizeOf(pcb), size, 0.01);
    expectNear([areaOf(pcb, 'top') / area], [1], 0.005);
    expect([pcb.layers.length, pcb.ports.length, portProblems(pcb)]).toEqual([layers, ports.length, []]);
    expectNear(
      pcb.ports.flatMap(({ x, y }) => [x, y]),
      ports.flat(),
      0.11,
    );
  });

  test('a drill file from another origin, a cleared plane and a port on the pads of a part', async () => {
    const filter = (await open('boards/interdigital-bandpass/fab')).pcb;
    expect([filter.vias.length, filter.ports[0].ground, filter.dielectrics.map(({ height }) => height)]).toEqual([
      99,
      2,
      [0.12, 1.2, 0.12],
    ]);
    const { pcb } = await open('boards/inverted-f/fab');
    expect(portProblems({ ...pcb, ports: [placePadPort(pcb, [17.97, 51.69], [17.08, 51.69])] })).toEqual([]);
  });

  test.each([
    'artwork/kicad5-coupled-bandpass/FR4_proto',
    'artwork/kicad6-probe-patch/patch-antenna',
    'artwork/kicad8-meander/rf_lna-kicad8',
    'artwork/kicad8-meander/rf_lna-kicad9',
    'boards/inset-patch/MicrostripAntennaInsetFeed',
    'boards/ring-resonator/Ring_Resonator_with_solder_mask',
    'boards/inverted-f/iot-esp-eth-com',
  ])('%s agrees with its Gerbers', async (path) => {
    const [native, plotted] = [(await open(`${path}.kicad_pcb`)).pcb, (await open(path.replace(/[^/]*$/, 'fab'))).pcb];
    const [dx, dy] = [0, 1].map((axis) => shapeBounds(plotted.outline)[axis] - shapeBounds(native.outline)[axis]);
    expect([native.vias.length, native.ports.length]).toEqual([plotted.vias.length, plotted.ports.length]);
    plotted.layers.forEach(({ copper }, index) => {
      const moved = mapShape(native.layers[index].copper, ([x, y]) => [x + dx, y + dy]);
      expect(shapeArea(differ(moved, copper)) / shapeArea(copper)).toBeLessThan(0.002);
    });
  });

  test('a matching network named Z1, Z2 and so on is fitted by the units of its values', async () => {
    const { parts } = (await open('artwork/kicad8-meander/rf_lna-kicad8.kicad_pcb')).pcb;
    const fittedAt = (name) => formatPartValue(parts.find(({ ref }) => ref === name).fitted);
    expect(['Z15', 'Z17', 'Z18', 'Z19'].map(fittedAt)).toEqual(['20nH', 'open', '0R', '3.6pF']);
  });

  const pictured = [
    ...sets.filter(([, { copper }]) => copper.file.startsWith('fab')).map(([name]) => `artwork/${name}/fab`),
    ...BOARDS.map(([name]) => `boards/${name}/fab`),
  ];
  test.skipIf(lacks('gerbv')).each(pictured)('the outer copper of %s looks as gerbv draws it', async (folder) => {
    for (const { name, role, shape } of (await open(folder)).sheets)
      if (/^(top|bottom)$/.test(role) && shape.length > 0)
        expect(differenceFromGerbv(outsidePath(folder, basename(name)), shape), name).toBeLessThan(2e-4);
  });
});
