import { expect, test } from 'vitest';
import { drawnLayout, pcbOf, withParameters, type Board } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { nextArtwork } from '#analysis/diagnosis/next-artwork.ts';
import { rectsOf } from '#board/layout/etch.ts';

const outline = (board: Board) => rectsOf(pcbOf(board).layers[0].copper).flat();
const closeTo = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

const boards: Board[] = [
  ...Object.values(PRINTED_DESIGNS),
  withParameters({ ...PRINTED_DESIGNS.patch, name: 'inset patch' }, { insetL: 8 }),
  { ...drawnLayout(PRINTED_DESIGNS['model-1']), name: 'layout' },
];

test.each(boards)('$name, drawn oversize and then over-etched, is the designed copper', (board) => {
  for (const growMm of [0.04, -0.03]) {
    const built = withParameters(nextArtwork(board, 1, growMm), { overEtch: growMm });
    expect(outline(built)).toEqual(closeTo(outline(board), 4));
  }
});

test.each(boards)('$name scales as a whole', (board) => {
  const scaled = outline(board).map((mm) => 0.98 * mm);
  expect(outline(nextArtwork(board, 0.98, 0))).toEqual(closeTo(scaled, 1.5));
});
