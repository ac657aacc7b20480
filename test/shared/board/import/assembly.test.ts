import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { shapeArea, shapeBounds } from '#board/geometry/shape.ts';
import { claimOfFileName } from '#board/import/files/layer-names.ts';
import { portProblems } from '#board/pcb/check-pcb.ts';
import { cropPcb } from '#board/pcb/crop-pcb.ts';
import { doubtsAbout } from '#board/pcb/doubts.ts';
import { formatPartValue, parsePartValue, readPartValue } from '#board/pcb/place-part.ts';
import { asFiles, frame, gerber, imported, line, PATCH_SET, region } from '#test/support/artwork.ts';

const open = (changes = {}, choices = {}) => imported({ ...PATCH_SET, ...changes }, choices);
const withTop = (body) => ({ 'patch.gtl': PATCH_SET['patch.gtl'].replace('M02*', gerber(body, '')) });
const drill = (...holes) => ({ 'patch.drl': `M48\nMETRIC\nT1C1.0\n%\nT1\n${holes.join('\n')}\nM30` });
const zip = (texts) => zipSync(Object.fromEntries(asFiles(texts).map(({ name, bytes }) => [name, bytes])));

describe('roles', () => {
  test.each(
    Object.entries({
      top: 'x.cmp copper_top.gbr top-secret-F.Cu.gbr TopLayer.ger TOP.art',
      bottom: 'x.sol mask-B_Cu.gbr CuBottom.gbr x_Copper_Signal_Bot.gbr',
      copper: 'FR4_patch.gbr patch_b.gbr cond2.gbr',
      inner: 'x.G1 x.g2l x-In2_Cu.gbr InnerLayer1.gbr',
      'top-mask': 'x.stc MaskTop.gbr x-F_Mask.gbr SOLDERMASK_TOP.art',
      outline: 'x.GKO x-Edge_Cuts.gm1 profile.gbr BoardOutline.gbr',
      none: 'x.gto x-F_SilkS.gbr solderpaste_top.gbr x-PTH-drl_map.gbr x-F_Fab.gbr',
    }),
  )('%s', (role, names) => {
    for (const name of names.split(' ')) expect(claimOfFileName(name, '')?.role, name).toBe(role);
  });

  test('what cannot be guessed is asked, and answered by a choice', () => {
    const files = {
      'a.gbr': PATCH_SET['patch.gtl'],
      'b.gbr': PATCH_SET['patch.gbl'],
      'c.gbr': gerber(region(1, 1, 2, 2)),
    };
    const { board, questions, sheets } = imported(files);
    expect([board, sheets.length, questions[0].flag]).toEqual([null, 3, '--layer "a.gbr=ROLE"']);
    expect(imported(files, { roles: { 'a.gbr': 'top', 'b.gbr': 'bottom', 'c.gbr': 'none' } }).areas).toEqual([
      330, 1200,
    ]);
  });

  test('zips in zips open, unrelated files are ignored, and two boards are asked about', () => {
    const { areas, ignored } = imported({
      'all.zip': zip({ 'notes.txt': 'hello', '__MACOSX/._patch.gtl': 'x', 'fab.zip': zip(PATCH_SET) }),
    });
    expect([areas, ignored.length]).toEqual([[330, 1200], 2]);
    const second = { 'v2.gtl': gerber(region(1, 1, 9, 9)), 'v2.gbl': gerber(region(0, 0, 10, 10)) };
    expect(open(second).questions).toMatchObject([{ about: 'source', options: ['patch.gtl', 'v2.gtl'] }]);
    expect(open(second, { source: 'v2' }).areas).toEqual([64, 100]);
  });

  test('wrong and oversized files are refused by name', () => {
    expect(() => open({ 'patch.gbl': '<html>Not found</html>' })).toThrow(/patch\.gbl, line 1/);
    expect(() => imported({ 'a.zip': zip(PATCH_SET).slice(0, 200) })).toThrow(/a\.zip is not a whole/);
    expect(() => imported({ 'a.brd': 'x' })).toThrow(/no copper artwork in a\.brd/);
    const bomb = zipSync({ 'a.gtl': [new Uint8Array(3e5), { level: 0 }] });
    new DataView(bomb.buffer).setUint32(Buffer.from(bomb).indexOf('PK\x01\x02') + 24, 2e8, true);
    new DataView(bomb.buffer).setUint16(Buffer.from(bomb).indexOf('PK\x01\x02') + 10, 8, true);
    expect(() => imported({ 'a.zip': bomb })).toThrow(/over 100 MB/);
  });
});

describe('the outline', () => {
  test('keeps its cut-outs and loses the frame and title block of its sheet', () => {
    const { pcb } = open({
      'patch.gko': gerber(
        [frame(0, 0, 40, 30), frame(2, 2, 4, 4), frame(-20, -20, 90, 60), frame(60, -15, 85, -5)].join(' '),
      ),
    });
    expect(shapeArea(pcb.outline)).toBe(1196);
  });

  test('is closed across a gap, and boxed when it is far from closing', () => {
    const gapped = (y) => open({ 'patch.gko': gerber(line([0, 0], [40, 0], [40, 30], [0, 30], [0, y])) });
    expect([0.2, 9].map((y) => shapeArea(gapped(y).pcb.outline))).toEqual([1200, 1200]);
    expect(gapped(9).said).toContain('does not close');
  });

  test('is no copper when it is drawn there, with or without a file of its own', () => {
    const traced = withTop(frame(0, 0, 40, 30));
    expect(open(traced).areas[0]).toBe(330);
    const { pcb, areas } = imported(traced);
    expect([areas[0], shapeBounds(pcb.outline)]).toEqual([330, [0, 0, 40, 30]]);
  });

  test('cuts copper off, and says how much', () =>
    expect(open(withTop(region(50, 0, 52, 2))).said).toMatch(/4 mm2 .* outside the outline/));
});

test("micrometres taken for mm, and a connector's pads taken for the ground, are doubted", () => {
  const doubts = ({ pcb }) => doubtsAbout(pcb).join();
  expect(doubts(open())).toBe('');
  expect(doubts(open({}, { set: { copperThickness: 35, height: 62 } }))).toMatch(/35 mm thick.*62 mm thick/);
  const topAlone = (beside) => imported({ ...withTop(beside), 'patch.gko': PATCH_SET['patch.gko'] });
  expect(doubts(topAlone(`${region(15, 0, 17, 4)} ${region(23, 0, 25, 4)}`))).toMatch(/only a small pad/);
  const coplanar = topAlone(`${region(0, 0, 18, 9)} ${region(22, 0, 40, 9)}`);
  expect([coplanar.pcb.ports.length, doubts(coplanar)]).toEqual([1, '']);
});

test('a seam between two pours is closed and said, and a fine gap is kept', () => {
  const split = (mm) => open({ 'patch.gbl': gerber(`${region(0, 0, 40, 15)} ${region(0, 15 + mm, 40, 30)}`) });
  expect([0.001, 0.05].map((mm) => split(mm).pcb.layers[1].copper.length)).toEqual([1, 2]);
  expect(split(0.001).said).toContain('Seams');
});

describe('drill files', () => {
  const pads = withTop('%ADD10C,2*% D10* X3000Y3000D03* X5000Y20000D03* X35000Y8000D03*');
  test.each([
    ['from the same origin', ['X3.0Y3.0', 'X5.0Y20.0', 'X35.0Y8.0']],
    ['from any other', ['X104.5Y-47.0', 'X106.5Y-30.0', 'X136.5Y-42.0']],
    ['in a format that they do not state', ['X30000Y30000', 'X50000Y200000', 'X350000Y80000']],
  ])('%s land in their pads', (_, holes) => {
    expect(open({ ...pads, ...drill(...holes) }).pcb.vias.map(({ x, y }) => [x, y])).toEqual([
      [3, 3],
      [5, 20],
      [35, 8],
    ]);
  });

  test('that fit nowhere are refused', () =>
    expect(() => open(drill('X300.0Y300.0', 'X400.0Y300.0'))).toThrow(/patch\.drl lie off the board/));
});

describe('the stack-up', () => {
  test('follows the list, the preset and the settings, each over the one before', () => {
    const stackUp = [
      { copper: 0.018 },
      { height: 1, permittivity: 2, lossTangent: 0 },
      { height: 1, permittivity: 6, lossTangent: 0 },
      { copper: 0.07 },
    ];
    expect(open({}, { stackUp }).pcb).toMatchObject({
      dielectrics: [{ height: 2, permittivity: 3 }],
      layers: [{ thickness: 0.018 }, { thickness: 0.07 }],
    });
    const { board, assumed } = open({}, { stackUp, substrate: 'RO4003C', set: { height: 0.813, copperThickness: 0 } });
    expect(board!.substrate).toEqual({ permittivity: 3.55, height: 0.813, lossTangent: 0.0027, copperThickness: 0 });
    expect(assumed.filter(({ topic }) => topic === 'stack-up')).toEqual([]);
    expect(() => open({}, { stackUp: [...stackUp, stackUp[1], stackUp[0]] })).toThrow(/lists 3 copper layers.*has 2/);
  });

  test('has a mask only where there is a file for one', () => {
    const set = { maskThickness: 0.03, maskPermittivity: 3.5, roughness: 0.001 };
    expect(open({}, { set }).pcb.masks).toEqual({});
    expect(open({ 'patch.gts': gerber(region(17, 0, 23, 5)) }, { set }).pcb).toMatchObject({
      masks: { top: { thickness: 0.03, permittivity: 3.5 } },
      roughness: 0.001,
    });
  });
});

describe('ports', () => {
  const portAt = (changes, at) => open(changes, { ports: [{ at }] }).pcb;
  const problems = (pcb) => portProblems(pcb).map(({ kind }) => kind);

  test('the feed is found, and is what a point near it means', () => {
    const port = { kind: 'line', x: 20, y: 0, width: 3, layer: 0, ground: 1, directionDeg: 90, connector: 'edge-sma' };
    expect([open().pcb.ports, portAt({}, [21, 1]).ports]).toEqual([[port], [port]]);
    expect(() => portAt({}, [20, -25])).toThrow(/off the board.*try 20,25/);
  });

  test('a slanted track inside the board has a bare port at its end', () => {
    const [port] = portAt(withTop('%ADD10C,1*% D10* X4000Y4000D02* X12000Y12000D01*'), [4, 4]).ports;
    expect(port).toMatchObject({
      x: expect.closeTo(4, 3),
      width: expect.closeTo(1, 3),
      directionDeg: expect.closeTo(45, 2),
      connector: 'none',
    });
  });

  test('a coplanar line has its ground beside it, and a lone line has none', () => {
    const bare = { 'patch.gbl': gerber('') };
    const { pcb } = open({ ...bare, ...withTop(`${region(12, 0, 18, 8)} ${region(22, 0, 28, 8)}`) });
    expect([pcb.ports.map((port) => [port.x, port.kind === 'line' && port.ground]), problems(pcb)]).toEqual([
      [[20, 0]],
      [],
    ]);
    expect(problems(portAt(bare, [20, 0]))).toEqual(['no-ground']);
  });

  test('a via shorts a port only when it is at the port', () => {
    expect(['X20.0Y0.7', 'X20.0Y6.0'].map((hole) => problems(portAt(drill(hole), [20, 0])))).toEqual([['shorted'], []]);
  });

  test('a probe needs its clearance', () => {
    const cleared = { 'patch.gbl': gerber(`${region(0, 0, 40, 30)} %LPC*% %ADD10C,4*% D10* X20000Y15000D03*`) };
    const pcb = portAt({ ...cleared, ...drill('X20.0Y15.0') }, [20.5, 15]);
    expect([pcb.ports[0], problems(pcb)]).toEqual([
      { kind: 'probe', x: 20, y: 15, width: 1, layer: 0, ground: 1, connector: 'probe' },
      [],
    ]);
    expect(problems(portAt(drill('X20.0Y15.0'), [20, 15]))).toEqual(['shorted']);
  });

  test('a port off its line floats, and goes with a crop', () => {
    const { pcb } = open();
    expect(problems({ ...pcb, ports: [{ ...pcb.ports[0], x: 5 }] })).toEqual(['floating']);
    const cropped = cropPcb(pcb, [0, 5, 20, 30]);
    expect([cropped.ports, shapeArea(cropped.layers[0].copper)]).toEqual([[], 157.5]);
  });
});

test('part values', () => {
  const typed = ['1.2nH', '0.8 pF', '0R', '4k7', '4R7', '50ohm', '2n2H', '1µF', '1M', 'DNP'];
  expect(typed.map((text) => formatPartValue(parsePartValue(text))).join(' ')).toBe(
    '1.2nH 0.8pF 0R 4.7kR 4.7R 50R 2.2nH 1uF 1MR open',
  );
  for (const text of ['1.2n', '-1pF', '']) expect(() => parsePartValue(text)).toThrow(/1\.2nH/);
  expect(['L', 'R'].map((kind) => readPartValue('2n2', kind))).toEqual([{ kind: 'L', value: 2.2e-9 }, undefined]);
});
