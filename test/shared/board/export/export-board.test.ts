import { plot, read } from '@tracespace/core';
import DxfParser from 'dxf-parser';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readBoardFile } from '#board/filtenna/board-file.ts';
import { drawnLayout, layoutOf, pcbOf, withParameters } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS, builtInDesign } from '#board/filtenna/built-in-designs.ts';
import { exportBoard } from '#board/export/export-board.ts';
import { rect } from '#board/layout/layout.ts';
import { differ, fillRings, grow, subtract, unite } from '#board/geometry/clipping.ts';
import { rectRing, rectShape, shapeArea } from '#board/geometry/shape.ts';
import { readBoardFacts, withBoardFacts } from '#board/pcb/board-facts.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { scratchFolder } from '#test/support/paths.ts';
import { SAMPLE_PCB } from './sample-pcb.ts';

const MICROMETRE = 1e-3;
const model1 = builtInDesign('model-1');

const unzipped = (board) =>
  Object.fromEntries(
    Object.entries(unzipSync(exportBoard({ board, kind: 'gerber' }).content as Uint8Array)).map(([name, bytes]) => [
      name.endsWith('-L1-L2.drl') ? 'blind' : name.split('.').at(-1),
      strFromU8(bytes),
    ]),
  );

/** The shapes of a Gerber layer, as tracespace understands them. */
async function gerberLoops(text) {
  const path = join(scratchFolder(), 'layer.gbr');
  writeFileSync(path, text);
  const [tree] = Object.values(plot(await read([path])).plotTreesById);
  const loops = [];
  for (const { segments } of tree.children) {
    segments.forEach(({ start }, n) => {
      if (String(start) !== String(segments[n - 1]?.end)) loops.push([]);
      loops.at(-1).push(start);
    });
  }
  return loops;
}

/** tracespace ignores clear polarity, so it is applied here, region by region. */
async function gerberShape(text) {
  const isClear = text.split('G36*').map((_, n, pieces) => /LPC(?![^]*LPD)/.test(pieces.slice(0, n + 1).join()));
  const loops = await gerberLoops(text);
  return loops.reduce((shape, loop, n) => (isClear[n] ? subtract : unite)(shape, fillRings([loop])), []);
}

function expectSame(found, wanted) {
  expect(grow(differ(found, wanted), -MICROMETRE / 10)).toEqual([]);
}

const imported = (pcb) => importedBoard({ name: pcb.name, pcb, overEtch: 0.01 });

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
  const corners = [...loops.flat(), ...rects.flatMap(rectRing)];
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
  expect(mismatches([rectRing([0, 0, 1, 1 + MICROMETRE])], [[0, 0, 1, 1]])).toBeGreaterThan(0);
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

test('any union of rectangles is written whole, holes and touching corners included', async () => {
  const side = fc.integer({ min: 1, max: 4 });
  const rects = fc.array(
    fc.tuple(fc.nat(6), fc.nat(6), side, side).map(([x, y, width, height]) => rect(x, y, x + width, y + height)),
    { minLength: 1, maxLength: 10 },
  );
  const ring = [rect(0, 0, 3, 1), rect(0, 2, 3, 3), rect(0, 0, 1, 3), rect(2, 0, 3, 3), rect(3, 3, 4, 4)];
  const empty = { ...drawnLayout(model1), board: rect(0, 0, 10, 10), ports: [] };
  await fc.assert(
    fc.asyncProperty(rects, async (copper) =>
      expectSame(await gerberShape(unzipped({ ...empty, copper }).gtl), fillRings(copper.map(rectRing))),
    ),
    { seed: 7, numRuns: 30, examples: [[ring]] },
  );
});

test('a board with no mask is ordered bare on both sides, with its laminate and finish named', async () => {
  const filter = { ...drawnLayout(builtInDesign('filter')), name: 'filter' };
  const { name, board, copper, ports, substrate } = withParameters(filter, { copperThickness: 0.018 });
  const files = unzipped({ name, board, copper, ports, substrate });
  expect(Object.values(files).flatMap((text) => /%TF\.FileFunction,(.*)\*%/.exec(text)?.[1] ?? [])).toEqual([
    'Copper,L1,Top',
    'Copper,L2,Bot',
    'Soldermask,Top',
    'Soldermask,Bot',
    'Profile,NP',
  ]);
  for (const mask of [files.gts, files.gbs]) expect(mismatches(await gerberLoops(mask), [board])).toBe(0);
  expect(files.txt).toMatch(
    /Mask +none[^]*18 um copper[^]*RO3003: 1.52 mm, relative permittivity 3, loss tangent 0.0013[^]*Mask +none\s+Finish +Immersion silver[^]*A gap of 0.1 mm/,
  );
  const job = JSON.parse(files.gbrjob);
  expect(job.GeneralSpecs).toMatchObject({ BoardThickness: 1.556, Finish: 'Immersion silver' });
  expect(job.MaterialStackup.map(({ Type, Material }) => Material ?? Type)).toEqual(['Copper', 'RO3003', 'Copper']);
});

describe.each([0, 30])('a four-layer board, turned by %i degrees', (degrees) => {
  const pcb = turnPcb(SAMPLE_PCB, degrees);
  const files = unzipped(imported(pcb));

  test('its Gerbers hold every layer, the mask and the outline', async () => {
    for (const [n, text] of [files.gtl, files.g2, files.g3, files.gbl].entries())
      expectSame(await gerberShape(text), pcb.layers[n].copper);
    expectSame(await gerberShape(files.gts), pcb.masks.top.openings);
    expect(subtract(pcb.outline, await gerberShape(files.gbs))).toEqual([]);
    expectSame(fillRings(await gerberLoops(files.gko), 'even-odd'), pcb.outline);
  });

  test('its drill files hold each hole, with the blind via apart', async () => {
    const holes = async (text) => {
      const path = join(scratchFolder(), 'holes.drl');
      writeFileSync(path, text);
      const [tree] = Object.values(plot(await read([path])).plotTreesById);
      return tree.children.map(({ shape: { cx, cy, r } }) => ({ x: cx, y: cy, diameter: 2 * r }));
    };
    expect(await holes(files.drl)).toEqual([pcb.vias[1], pcb.vias[0]]);
    expect(await holes(files.blind)).toEqual([{ ...pcb.vias[2], span: undefined }]);
    expect(files.blind).toContain('TF.FileFunction,Plated,1,2,Blind');
  });

  test('its DXF and its facts are the whole board', () => {
    const text = exportBoard({ board: imported(pcb), kind: 'dxf' }).content as string;
    const { entities } = new DxfParser().parseSync(text);
    const on = (layer) => entities.filter((entity) => entity.layer === layer);
    const shape = (layer) =>
      fillRings(
        on(layer).map(({ vertices }) => vertices.map(({ x, y }) => [x, y])),
        'even-odd',
      );
    const facts = readBoardFacts(text, 'a.dxf');
    expect(facts).toEqual(readBoardFacts(files.gbrjob, 'a.gbrjob'));
    const back = withBoardFacts(
      {
        outline: shape('OUTLINE'),
        layers: ['TOP', 'INNER1', 'INNER2', 'BOTTOM'].map((name) => ({ copper: shape(`${name}_COPPER`) })),
        masks: { top: { openings: shape('TOP_MASK') } },
        vias: on('DRILL').map(({ center: { x, y }, radius }) => ({ x, y, diameter: 2 * radius })),
      },
      facts,
    );
    const summary = (board) =>
      JSON.parse(JSON.stringify(board, (_, value) => (value?.[0]?.outer ? shapeArea(value).toFixed(4) : value)));
    expect([summary(back), facts.overEtch]).toEqual([summary(pcb), 0.01]);
  });

  test('nothing is wrong with it', () => {
    expect(exportBoard({ board: imported(pcb), kind: 'gerber' }).warnings).toEqual([]);
  });
});

test('the note names each laminate, the mask, the ports and the parts', () => {
  const { txt } = unzipped(imported(SAMPLE_PCB));
  expect(txt).toMatch(/4 copper layers, 3 plated holes, 1 cut-out/);
  expect(txt).toMatch(/20 um solder mask[^]*RO4450F: 0.5 mm[^]*FR-4: 0.6 mm[^]*any make with these values: 0.5 mm/);
  expect(txt).toMatch(
    /no solder mask on the bottom[^]*edge-launch[^]*pin through[^]*between the pads[^]*L1: 2.2 nH[^]*C1: 0.8 pF/,
  );
  expect(unzipped(withParameters(imported(SAMPLE_PCB), { maskThickness: 0 })).txt).toMatch(/no solder mask on the top/);
});

test('the SVG shows the bottom from below, and an outline that crop marks cannot', () => {
  const bottom = { name: 'bottom', thickness: 0.035, copper: rectShape([5, 0, 15, 10]) };
  const pcb = {
    ...SAMPLE_PCB,
    layers: [SAMPLE_PCB.layers[0], bottom],
    dielectrics: [SAMPLE_PCB.dielectrics[0]],
    vias: [],
    ports: [],
  };
  const svg = exportBoard({ board: imported(pcb), kind: 'svg' }).content as string;
  expect(svg).toMatch(
    /width="198mm"[^]*id="copper"[^]*id="bottom-copper" fill="#000" d="M94 38L84 38L84 28L94 28Z"[^]*id="outline" fill="none"/,
  );
});

test('a board file of any board is that board', () => {
  for (const board of [withParameters(model1, { overEtch: 0.03 }), imported(SAMPLE_PCB)]) {
    const { content, fileName } = exportBoard({ board, kind: 'board' });
    expect(pcbOf(readBoardFile(content as string, fileName))).toEqual(pcbOf(board));
  }
  expect(() => exportBoard({ board: imported(SAMPLE_PCB), kind: 'layout' })).toThrow(/board file/);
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

test('a grounded pour under the legs is not, but mask over the strip is', () => {
  const [top, ...others] = SAMPLE_PCB.layers;
  const poured = {
    ...SAMPLE_PCB,
    layers: [{ ...top, copper: unite(top.copper, rectShape([2, 0, 15, 9])) }, ...others],
  };
  const warnings = (pcb) => exportBoard({ board: imported(pcb), kind: 'dxf' }).warnings;
  expect(warnings(poured)).toEqual([]);
  expect(warnings({ ...poured, vias: [] })).toEqual([expect.stringMatching(/port 1.*short/)]);
  const covered = { ...SAMPLE_PCB, masks: { top: { ...SAMPLE_PCB.masks.top, openings: [] } } };
  expect(warnings(covered)).toEqual([expect.stringMatching(/port 1, solder mask covers/)]);
});

test("a board's name stays text", () => {
  const board = { ...model1, name: '../<script>*%\nM02*' };
  expect(exportBoard({ board, kind: 'svg' }).content).not.toContain('<script');
  expect(exportBoard({ board, kind: 'gerber' }).fileName).toBe('script-M02-gerber.zip');
  expect(unzipped(board).gtl).toBe(unzipped(model1).gtl);
});
