import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb, layoutOf, withParameters } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { IDEAL_DESIGNS } from '#test/support/ideal-designs.ts';
import { referencePath } from '#test/support/paths.ts';

const model1 = PRINTED_DESIGNS['model-1'];
const sorted = (layout) => ({ ...layout, copper: layout.copper.map(String).sort() });

test.each(['model-1', 'patch', 'filter'])('with ideal copper, %s is its reference layout', (name) => {
  const reference = JSON.parse(readFileSync(referencePath(`${name}.layout.json`), 'utf8'));
  expect(sorted(layoutOf(IDEAL_DESIGNS[name]))).toEqual(sorted(reference));
});

test.each(Object.values(PRINTED_DESIGNS))('$name survives its design file and its layout file', (design) => {
  expect(readBoardFile(writeBoardFile(design), 'a.json')).toEqual(design);
  expect(readBoardFile(writeBoardFile(layoutOf(design)), 'a.json')).toEqual(layoutOf(design));
});

describe('over-etch', () => {
  const pieces = (overEtch) => layoutOf(withParameters(PRINTED_DESIGNS.patch, { overEtch })).copper;

  test('narrows the union, so that joints hold and the feed still reaches the edge', () => {
    expect(pieces(0.1)).toEqual([
      [-1.81, 0, 1.81, 32.9],
      [-0.6, 32.9, 0.6, 57.3],
      [-21.545, 57.3, 21.545, 90.7],
    ]);
  });

  test('widens it when negative', () => {
    expect(pieces(-0.1)[0]).toEqual([-2.01, 0, 2.01, 33.1]);
  });
});

test.each([
  [{ patchY1: -3 }, /patchY1.*-3 mm.*above zero/],
  [{ height: 0 }, /height must be above zero/],
  [{ Wg: 20 }, /off the board/],
  [{ dc: 18 }, /no legs/],
  [{ patchZ: 1 }, /no parameter "patchZ"/],
])('%o is refused with its cause', (changes, cause) => {
  expect(() => layoutOf(withParameters(model1, changes))).toThrow(cause);
});

test('a file from a later release is refused, not misread', () => {
  expect(() => readBoardFile(JSON.stringify({ ...model1, version: 3 }), 'a.json')).toThrow(/version 3.*Update/);
});

test.each(BUILT_IN_BOARDS)('$name has real copper, its connector and a named laminate', (board) => {
  const { layers, ports, dielectrics } = drawnPcb(board);
  expect(layers.map(({ thickness }) => thickness)).toEqual([0.035, 0.035]);
  for (const port of ports) expect(port).toMatchObject({ connector: 'edge-sma' });
  expect(dielectrics[0].name).toMatch(/^(RO\d|FR-4)/);
});

test('a laminate keeps its name when it is measured, and loses it when it becomes another', () => {
  const nameWith = (changes) => drawnPcb(withParameters(model1, changes)).dielectrics[0].name;
  expect(nameWith({ permittivity: 3.05 })).toBe('RO3003');
  expect(nameWith({ permittivity: 4.4, lossTangent: 0.02 })).toBe('FR-4');
  expect(nameWith({ permittivity: 4.3, lossTangent: 0.02 })).toBeUndefined();
});

describe('stored designs', () => {
  const stored = (name: string) =>
    readBoardFile(readFileSync(new URL(`../../../fixtures/${name}`, import.meta.url), 'utf8'), name);

  test('version 1 keeps its bare port, with real copper too, and when it is saved again', () => {
    const design = withParameters(stored('design-v1.json'), { copperThickness: 0.035 });
    expect(layoutOf(readBoardFile(writeBoardFile(design), 'a.json')).connector).toBeUndefined();
  });

  test('version 2 has its connector and laminate', () => {
    const design = stored('design-v2.json');
    expect([layoutOf(design).connector, drawnPcb(design).dielectrics[0].name]).toEqual([
      'edge-sma',
      'Isola Astra MT77',
    ]);
  });
});
