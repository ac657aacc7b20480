import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { layoutOf, withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { referencePath } from '#test/support/paths.ts';

const model1 = PRINTED_DESIGNS['model-1'];
const sorted = (layout) => ({ ...layout, copper: layout.copper.map(String).sort() });

test.each(['model-1', 'patch', 'filter'])('%s has the rectangles of its reference layout', (name) => {
  const reference = JSON.parse(readFileSync(referencePath(`${name}.layout.json`), 'utf8'));
  expect(sorted(layoutOf(PRINTED_DESIGNS[name]))).toEqual(sorted(reference));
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
  expect(() => readBoardFile(JSON.stringify({ ...model1, version: 2 }), 'a.json')).toThrow(/version 2.*Update/);
});
