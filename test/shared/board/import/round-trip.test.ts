import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportBoard } from '#board/export/export-board.ts';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb, pcbOf } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import { differ, grow } from '#board/geometry/clipping.ts';
import { ringsOf, shapeArea } from '#board/geometry/shape.ts';
import { portProblems } from '#board/pcb/check-pcb.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { imported } from '#test/support/artwork.ts';
import { repoPath } from '#test/support/paths.ts';
import { SAMPLE_PCB } from '../export/sample-pcb.ts';

const shapesOf = ({ outline, layers, masks }) => [
  outline,
  ...layers.map(({ copper }) => copper),
  masks.top?.openings ?? [],
  masks.bottom?.openings ?? [],
];
const withoutShapes = (pcb) =>
  JSON.parse(
    JSON.stringify(pcb, (key, value) =>
      /^(outline|copper|openings)$/.test(key)
        ? undefined
        : key === 'vias'
          ? value.toSorted((a, b) => a.x - b.x)
          : value,
    ),
  );

const boards = [
  importedBoard({ name: SAMPLE_PCB.name, pcb: SAMPLE_PCB, overEtch: 0.01 }),
  importedBoard({
    name: 'one side',
    pcb: {
      ...SAMPLE_PCB,
      layers: SAMPLE_PCB.layers.slice(0, 1),
      dielectrics: SAMPLE_PCB.dielectrics.slice(0, 1),
      vias: [],
      ports: SAMPLE_PCB.ports.slice(2),
    },
  }),
  ...BUILT_IN_DESIGNS,
];

describe.each(['gerber', 'dxf'] as const)('our own %s comes back within a micrometre, with nothing assumed', (kind) => {
  test.each(boards)('$name', (board) => {
    const { fileName, content } = exportBoard({ board, kind });
    const [back, drawn] = [imported({ [fileName]: content }), drawnPcb(board)];
    expect([back.assumed, back.board!.overEtch ?? 0]).toEqual([[], board.overEtch ?? 0]);
    expect(withoutShapes(back.pcb)).toEqual(withoutShapes(drawn));
    shapesOf(drawn).forEach((shape, index) => {
      const read = shapesOf(back.pcb)[index];
      expect([grow(differ(shape, read), -0.0005), ringsOf(read).length]).toEqual([[], ringsOf(shape).length]);
    });
  });
});

test('a board file of version 1 opens whole, is written back unchanged, and is refused as version 2', () => {
  const text = readFileSync(repoPath('test', 'fixtures', 'board-v1.json'), 'utf8');
  const board = readBoardFile(text, 'board-v1.json');
  const pcb = drawnPcb(board);
  expect(pcb.layers.map(({ copper }) => shapeArea(copper))).toEqual([333, 1184]);
  expect([pcb.ports.map(({ kind }) => kind), pcb.parts[0].fitted, portProblems(pcbOf(board))]).toEqual([
    ['line', 'probe', 'pads'],
    { kind: 'L', value: 1.2e-9 },
    [],
  ]);
  expect(JSON.parse(writeBoardFile(board))).toEqual(JSON.parse(text));
  expect(() => readBoardFile(JSON.stringify({ ...JSON.parse(text), version: 2 }), 'board.json')).toThrow(
    /format version 2/,
  );
});
