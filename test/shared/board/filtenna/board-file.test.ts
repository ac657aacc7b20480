import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { isDesign, layoutOf, parameterValue } from '#board/filtenna/board.ts';
import { repoPath } from '#test/support/paths.ts';

const fixture = (name: string) => readFileSync(repoPath('test', 'fixtures', name), 'utf8');

describe('version 1 files', () => {
  test('a design file opens with its dimensions, copper and etch', () => {
    const board = readBoardFile(fixture('design-v1.json'), 'design-v1.json');
    expect(isDesign(board)).toBe(true);
    expect(parameterValue(board, 'patchY1')).toBe(33.6);
    expect(parameterValue(board, 'copperThickness')).toBe(0.035);
    expect(layoutOf(board).ports[0].width).toBeCloseTo(3.78, 9);
  });

  test('a layout file opens with its copper and ports', () => {
    const layout = layoutOf(readBoardFile(fixture('layout-v1.json'), 'layout-v1.json'));
    expect(layout.copper).toHaveLength(13);
    expect(layout.ports.map((port) => port.y)).toEqual([0, 56.88]);
  });

  test.each([
    ['design-v1.json', 2],
    ['layout-v1.json', 1],
  ])('%s is written back whole as version %d, and refused as a later one', (name, version) => {
    const stored = JSON.parse(fixture(name));
    expect(JSON.parse(writeBoardFile(readBoardFile(fixture(name), name)))).toEqual({ ...stored, version });
    expect(() => readBoardFile(JSON.stringify({ ...stored, version: version + 1 }), name)).toThrow(
      `format version ${version + 1}`,
    );
  });
});
