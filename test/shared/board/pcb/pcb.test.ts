import { expect, test } from 'vitest';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import { drawnPcb, layoutOf, pcbOf, withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { differ, fillRings, subtract } from '#board/geometry/clipping.ts';
import { rectRing, rectShape, shapeArea, shapeHolds } from '#board/geometry/shape.ts';
import { layoutToPcb } from '#board/layout/layout-to-pcb.ts';
import { etchPcb } from '#board/pcb/etch-pcb.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import { movePcb, turnPcb } from '#board/pcb/move-pcb.ts';

const model1 = PRINTED_DESIGNS['model-1'];

test('an island in a hole is a polygon of its own', () => {
  const frame = subtract(rectShape([0, 0, 10, 10]), rectShape([2, 2, 8, 8]));
  const shape = fillRings([frame[0].outer, ...frame[0].holes, rectRing([4, 4, 6, 6])]);
  expect(shape.map(({ holes }) => holes.length)).toEqual([1, 0]);
  expect(shapeArea(shape)).toBe(68);
  expect([1, 3, 5].map((mm) => shapeHolds(shape, mm, mm))).toEqual([true, false, true]);
});

test.each([0.04, -0.02])('an over-etch of %d mm leaves the same copper as polygons and as rectangles', (overEtch) => {
  const board = withParameters(model1, { overEtch });
  const [etched, expected] = [pcbOf(board), layoutToPcb(layoutOf(board))];
  for (const layer of [0, 1])
    expect(shapeArea(differ(etched.layers[layer].copper, expected.layers[layer].copper))).toBeLessThan(1e-4);
  expect(etched.ports[0].width).toBeCloseTo(expected.ports[0].width, 6);
});

test('over-etch does not open a hairline that artwork leaves in a plane', () => {
  const pcb = drawnPcb(model1);
  const cracked = subtract(pcb.outline, rectShape([-10, 50, 10, 50.01]));
  const { layers } = etchPcb({ ...pcb, layers: pcb.layers.with(1, { ...pcb.layers[1], copper: cracked }) }, 0.04);
  expect(shapeArea(layers[1].copper)).toBeCloseTo(shapeArea(pcb.outline), 6);
});

test('a mirrored or turned board keeps its area, and its port follows its line', () => {
  const pcb = drawnPcb(model1);
  const [mirrored, turned] = [movePcb(pcb, ([x, y]) => [y, x]), turnPcb(pcb, 30)];
  for (const moved of [mirrored, turned])
    expect(shapeArea(moved.layers[0].copper)).toBeCloseTo(shapeArea(pcb.layers[0].copper), 3);
  expect([mirrored.ports[0].directionDeg, turned.ports[0].directionDeg]).toEqual([0, 120]);
});

test('a board file comes back whole, and a changed height is shared among its dielectrics', () => {
  const pcb = drawnPcb(model1);
  const [top, bottom] = pcb.layers;
  const dielectrics = [0.2, 0.6].map((height) => ({ height, permittivity: 4, lossTangent: 0.02 }));
  const board = importedBoard({ name: 'three', pcb: { ...pcb, layers: [top, bottom, bottom], dielectrics } });
  expect(readBoardFile(writeBoardFile(board), 'three.json')).toEqual(board);
  const heights = withParameters(board, { height: 1.6 }).pcb.dielectrics.map(({ height }) => height);
  expect(heights.map((mm) => mm.toFixed(6))).toEqual(['0.400000', '1.200000']);
});
