import { plot, read } from '@tracespace/core';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { drawnLayout, layoutOf, withParameters } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS, builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { copperOutlines, rectCorners } from '#board/export/copper-outlines.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { rect } from '#board/layout/layout.ts';
import { scratchFolder } from '#test/support/paths.ts';

const MICROMETRE = 1e-3;
const model1 = builtInDesign('model-1');

const unzipped = (board) =>
  Object.fromEntries(
    Object.entries(unzipSync(exportBoard({ board, kind: 'gerber' }).content as Uint8Array)).map(([name, bytes]) => [
      name.split('.').at(-1),
      strFromU8(bytes),
    ]),
  );

/** The shapes of a Gerber layer, as tracespace understands them. */
async function gerberLoops(text) {
  const path = join(scratchFolder(), 'layer.gbr');
  writeFileSync(path, text);
  const [tree] = Object.values(plot(await read([path])).plotTreesById);
  return tree.children.map(({ segments }) => segments.map(({ start }) => start));
}

function dxfLoops(text, layer) {
  const polylines = text.split('\nPOLYLINE\n').filter((entity) => entity.startsWith(`  8\n${layer}\n`));
  return polylines.map((entity) =>
    [...entity.matchAll(/VERTEX\n.*\n.*\n 10\n(.*)\n 20\n(.*)/g)].map(([, x, y]) => [Number(x), Number(y)]),
  );
}

const windings = (loops, x, y) =>
  loops
    .flatMap((loop) =>
      loop.map(([x0, y0], index) => {
        const y1 = loop[(index + 1) % loop.length][1];
        return x0 > x ? Number(y0 <= y && y < y1) - Number(y1 <= y && y < y0) : 0;
      }),
    )
    .reduce((sum, crossing) => sum + crossing, 0);

/** Probes just inside and outside every edge that either side has, so an edge that is off by a micrometre shows. */
function mismatches(loops, rects) {
  const corners = [...loops.flat(), ...rects.flatMap(rectCorners)];
  const probes = (axis) =>
    [...new Set(corners.map((corner) => corner[axis].toFixed(5)))].flatMap((mm) =>
      [-0.49, 0.49].map((side) => Number(mm) + side * MICROMETRE),
    );
  const ys = probes(1);
  return probes(0).flatMap((x) =>
    ys.filter(
      (y) => (windings(loops, x, y) !== 0) !== rects.some(([x0, y0, x1, y1]) => x > x0 && x < x1 && y > y0 && y < y1),
    ),
  ).length;
}

test('the comparison notices an edge that is one micrometre off', () => {
  expect(mismatches([rectCorners([0, 0, 1, 1 + MICROMETRE])], [[0, 0, 1, 1]])).toBeGreaterThan(0);
});

describe.each(BUILT_IN_DESIGNS.map((design) => [design.name, design]))('%s', (_, board) => {
  const { copper, board: outline } = drawnLayout(board);

  test('the Gerbers read back to the drawn copper, ground and outline within a micrometre', async () => {
    const { gtl, gbl, gko } = unzipped(board);
    expect([
      mismatches(await gerberLoops(gtl), copper),
      mismatches(await gerberLoops(gbl), [outline]),
      mismatches([(await gerberLoops(gko)).flat()], [outline]),
    ]).toEqual([0, 0, 0]);
  });

  test('the DXF holds the same copper', () => {
    expect(mismatches(dxfLoops(exportBoard({ board, kind: 'dxf' }).content, 'TOP_COPPER'), copper)).toBe(0);
  });
});

test.each([false, true])('the SVG is true to scale (mirrored: %s)', (mirror) => {
  const {
    copper,
    board: [, , , top],
  } = drawnLayout(model1);
  const svg = exportBoard({ board: model1, kind: 'svg', mirror }).content as string;
  const [, width] = /width="([\d.]+)mm" height="([\d.]+)mm" viewBox="0 0 \1 \2"/.exec(svg);
  const pieces = /id="copper".* d="M(.*)Z"/.exec(svg)[1].split('ZM');
  const loops = pieces.map((piece) =>
    piece
      .split('L')
      .map((corner) => corner.split(' ').map(Number))
      .map(([x, y]) => [(mirror ? -1 : 1) * (x - Number(width) / 2), top + 8 - y]),
  );
  expect([loops.length, mismatches(loops, copper)]).toEqual([5, 0]);
});

test('outlines follow any union of rectangles, holes and touching corners included', () => {
  const side = fc.integer({ min: 1, max: 4 });
  const rects = fc.array(
    fc.tuple(fc.nat(6), fc.nat(6), side, side).map(([x, y, width, height]) => rect(x, y, x + width, y + height)),
    { minLength: 1, maxLength: 10 },
  );
  const ring = [rect(0, 0, 3, 1), rect(0, 2, 3, 3), rect(0, 0, 1, 3), rect(2, 0, 3, 3), rect(3, 3, 4, 4)];
  fc.assert(
    fc.property(rects, (copper) => mismatches(copperOutlines(copper), copper) === 0),
    { seed: 7, numRuns: 60, examples: [[ring]] },
  );
  expect(copperOutlines(ring).map((loop) => loop.length)).toEqual([4, 4, 4]);
});

test('the zip names its layers, opens the mask for each connector, and states the stack-up', async () => {
  const filter = withParameters(builtInDesign('filter'), { copperThickness: 0.018 });
  const files = unzipped(filter);
  const length = drawnLayout(filter).board[3];
  expect(Object.values(files).flatMap((text) => /%TF\.FileFunction,(.*)\*%/.exec(text)?.[1] ?? [])).toEqual([
    'Copper,L1,Top',
    'Copper,L2,Bot',
    'Soldermask,Top',
    'Soldermask,Bot',
    'Profile,NP',
  ]);
  expect(mismatches(await gerberLoops(files.gbs), [rect(-6, 0, 6, 6), rect(-6, length - 6, 6, length)])).toBe(0);
  expect(files.txt).toMatch(/18 um copper[^]*1.52 mm, relative permittivity 3, loss tangent 0.0013[^]*A gap of 0.1 mm/);
  expect(JSON.parse(files.gbrjob).GeneralSpecs.BoardThickness).toBe(1.556);
});

test('over-etch shrinks the copper for a solver, and not the artwork', () => {
  const board = withParameters(model1, { overEtch: 0.03 });
  expect(unzipped(board).gtl).toBe(unzipped(model1).gtl);
  const exported = readBoardFile(exportBoard({ board, kind: 'layout' }).content as string, 'a.json');
  expect(layoutOf(exported)).toEqual(layoutOf(board));
});

test('copper under the legs of the connector is reported', () => {
  const layout = drawnLayout(withParameters(model1, { copperThickness: 0.035 }));
  expect(exportBoard({ board: layout, kind: 'dxf' }).warnings).toEqual([]);
  const crowded = { ...layout, copper: [...layout.copper, rect(0, 2, 8, 3)] };
  expect(exportBoard({ board: crowded, kind: 'dxf' }).warnings).toEqual([expect.stringMatching(/port 1.*short/)]);
});

test("a board's name stays text", () => {
  const board = { ...model1, name: '../<script>*%\nM02*' };
  expect(exportBoard({ board, kind: 'svg' }).content).not.toContain('<script');
  expect(exportBoard({ board, kind: 'gerber' }).fileName).toBe('script-M02-gerber.zip');
  expect(unzipped(board).gtl).toBe(unzipped(model1).gtl);
});
