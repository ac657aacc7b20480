import { describe, expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb, parameterNames, parameterValue, withParameters } from '#board/filtenna/board.ts';
import { stretchedLengthMm, withoutStretch, withStretch } from '#board/filtenna/mark-stretch.ts';
import { usefulRange } from '#board/filtenna/parameter-steps.ts';
import { differ, fillRings, unite } from '#board/geometry/clipping.ts';
import { rectRing, rectShape, shapeArea, shapeBounds } from '#board/geometry/shape.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { USUAL_MASK } from '#board/pcb/pcb.ts';
import { stretchRange } from '#board/pcb/stretch.ts';
import { referenceLayout } from '#test/support/fullwave.ts';
import { invertedF } from '#test/support/inverted-f.ts';

const top = (board) => drawnPcb(board).layers[0].copper;
const withPcb = (change) => importedBoard({ name: 'changed', pcb: { ...invertedF().pcb, ...change } });
const withTop = (copper) => withPcb({ layers: invertedF().pcb.layers.with(0, { name: 'top', thickness: 0, copper }) });
const marked = withStretch(invertedF(), 'arm', { x: 30.3, y: 55.6 });

describe('a marked edge', () => {
  test.each([2.5, -4])('moves by %s mm, and nothing else does', (arm) => {
    expect(top(withParameters(marked, { arm }))).toEqual(top(invertedF(30 + arm)));
  });

  test('is a parameter, and is stored', () => {
    const stored = readBoardFile(writeBoardFile(withParameters(marked, { arm: -1.25 })), 'board.json');
    expect(parameterNames(stored)).toContain('arm');
    expect(parameterValue(stored, 'arm')).toBe(-1.25);
    expect(stretchedLengthMm(stored, stored.stretches[0])).toBe(24.75);
    expect(usefulRange(stored, 'arm')).toEqual([-2.25, -0.25]);
    expect(top(withoutStretch(stored, 'arm'))).toEqual(top(invertedF()));
  });

  test.each([17, 45, 90, 200])('is found on a board turned by %s degrees', (degrees) => {
    const turned = (board) => importedBoard({ ...board, pcb: turnPcb(board.pcb, degrees) });
    const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
    const board = withStretch(turned(invertedF()), 'arm', { x: 30 * cos - 56 * sin, y: 30 * sin + 56 * cos });
    expect(shapeArea(differ(top(withParameters(board, { arm: -3 })), top(turned(invertedF(27)))))).toBeLessThan(1e-3);
  });

  test.each([-70, 0, 35])('keeps a round end whole when clicked at %s degrees', (degrees) => {
    const onCircle = (turns) => [
      30 + 0.75 * Math.cos(2 * Math.PI * turns),
      55.75 + 0.75 * Math.sin(2 * Math.PI * turns),
    ];
    const cap = fillRings([Array.from({ length: 32 }, (_, index) => onCircle(index / 32))]);
    const [x, y] = onCircle(degrees / 360);
    const board = withStretch(withTop(unite(top(invertedF()), cap)), 'arm', { x, y });
    const shorter = top(withParameters(board, { arm: -2 }));
    expect(shapeBounds(shorter)).toEqual([4, 0, 28.75, 56.5]);
    expect(shapeArea(top(board)) - shapeArea(shorter)).toBeCloseTo(3, 4);
  });

  test('takes along its via, its mask opening and its twin on the other side', () => {
    const { layers } = invertedF().pcb;
    const board = withPcb({
      layers: [layers[0], { ...layers[1], copper: unite(layers[1].copper, rectShape([20, 55, 30, 56.5])) }],
      vias: [{ x: 29.5, y: 55.75, diameter: 0.6 }],
      masks: { top: { ...USUAL_MASK, openings: rectShape([25, 54.9, 30.1, 56.6]) } },
    });
    const moved = drawnPcb(withParameters(withStretch(board, 'arm', { x: 30, y: 56 }), { arm: 1 }));
    expect(moved.vias[0].x).toBe(30.5);
    expect(shapeBounds(moved.masks.top.openings)[2]).toBe(31.1);
    expect(shapeArea(moved.layers[1].copper)).toBeCloseTo(40 * 48 + 11 * 1.5);
  });

  test('of a layout’s patch gives the patch’s length, and shares a corner with another', () => {
    const long = withStretch(referenceLayout('real-patch'), 'length', { x: 0, y: 44 });
    expect(stretchedLengthMm(long, long.stretches[0])).toBe(28.53);
    const wide = withStretch(withStretch(long, 'side', { x: 18.6, y: 30 }), 'side', { x: -18.6, y: 30 });
    expect(shapeBounds(top(withParameters(wide, { length: 0.5, side: -1 })))).toEqual([-17.67, 0, 17.67, 44.73]);
  });
});

describe('refusing', () => {
  test('a stretch stops short of the board’s edge, of other copper and of its own root', () => {
    expect(stretchRange(marked.pcb, marked.stretches, 'arm')).toEqual([-19, 10]);
    const crowded = withTop(unite(top(invertedF()), fillRings([rectRing([33, 50, 34, 58])])));
    const board = withStretch(crowded, 'arm', { x: 30, y: 56 });
    expect(() => drawnPcb(withParameters(board, { arm: 3 }))).toThrow('between -19 and 2.9 mm');
  });

  test.each([
    ['height', 30, 'stretch.name'],
    ['2nd', 30, 'stretch.name'],
    ['again', 30, 'stretch.taken'],
    ['far', 38, 'stretch.no-edge'],
  ])('the name %s at x = %s', (name, x, code) => {
    expect(() => withStretch(marked, name, { x, y: 56 })).toThrow(expect.objectContaining({ code }));
  });

  test('an edge that the copper no longer has', () => {
    expect(() => drawnPcb(withParameters({ ...marked, pcb: invertedF(20).pcb }, { arm: 1 }))).toThrow('no longer');
  });
});
