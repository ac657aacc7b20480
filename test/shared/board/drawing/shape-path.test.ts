import fc from 'fast-check';
import { expect, test } from 'vitest';
import { boardSvg } from '#board/drawing/board-svg.ts';
import { scaleBarMm, snapped } from '#board/drawing/ruler.ts';
import { shapePath } from '#board/drawing/shape-path.ts';
import { detailFor, pixelOf, vertexAt } from '#board/drawing/view.ts';
import { drawnPcb } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { nearestEdgePoint, rectShape, shapeHolds } from '#board/geometry/shape.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';

const gear = (radius: number, vertices: number) =>
  Array.from({ length: vertices }, (_, index) => {
    const angle = (2 * Math.PI * index) / vertices;
    const reach = radius * (1 + 0.3 * Math.sin(17 * angle));
    return [reach * Math.cos(angle), reach * Math.sin(angle)];
  });

const ringsIn = (path: string) =>
  [...path.matchAll(/M([^z]+)z/g)].map(([, text]) => [...text.matchAll(/(\S+) (\S+)/g)].map(([, x, y]) => [+x, +y]));

test('whatever is left out of a path, each pixel in view shows what is there', () => {
  const shape = [{ outer: gear(30, 4000), holes: [gear(10, 2000).reverse()] }];
  const frame = { x: 0, y: 0, width: 800, height: 500 };
  const place = fc.record({ x: fc.integer({ min: -900, max: 900 }), y: fc.integer({ min: -900, max: 900 }) });
  fc.assert(
    fc.property(fc.constantFrom('upright', 'turned'), fc.integer({ min: 1, max: 80 }), place, (page, scale, origin) => {
      const view = { page, pixelsPerMm: scale, origin };
      const rings = ringsIn(shapePath(shape, detailFor(view, frame)));
      for (let index = 0; index < 60; index++) {
        const [x, y] = vertexAt(view, { x: (index * 137) % 801, y: (index * 311) % 501 });
        if (nearestEdgePoint(shape, x, y).distanceMm * scale < 1) continue;
        const around = rings.filter((outer) => shapeHolds([{ outer, holes: [] }], x, y));
        expect(around.length % 2 === 1).toBe(shapeHolds(shape, x, y));
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

test('a line finer than the tolerance is still drawn', () => {
  expect(ringsIn(shapePath(rectShape([0, 0, 50, 0.1]), { toleranceMm: 0.2 }))[0]).toHaveLength(4);
});

test('artwork is the way up that its CAD program had it, a design is turned, and neither is mirrored', () => {
  const at = (page, vertex) => pixelOf({ page, pixelsPerMm: 1, origin: { x: 0, y: 0 } }, vertex);
  expect(at('upright', [1, 2])).toEqual({ x: 1, y: -2 });
  expect(at('turned', [1, 2])).toEqual({ x: 2, y: 1 });
});

test('the SVG of 100,000 vertices holds only those that print', () => {
  const pcb = drawnPcb(PRINTED_DESIGNS.patch);
  const top = { ...pcb.layers[0], copper: [{ outer: gear(15, 100_000), holes: [] }] };
  const svg = boardSvg(importedBoard({ name: 'gear', pcb: { ...pcb, layers: [top, pcb.layers[1]] } }));
  expect(svg).toContain('44.8 × 103.5 mm');
  expect(svg.length).toBeGreaterThan(10_000);
  expect(svg.length).toBeLessThan(150_000);
});

test('the ruler takes a corner, and measures a gap square', () => {
  const strips = [...rectShape([0, 0, 10, 1]), ...rectShape([0, 1.3, 10, 2])];
  expect(snapped(strips, [9.95, 0.04], 0.1)).toEqual([10, 0]);
  const from = snapped(strips, [5, 0.96], 0.1);
  expect([from, snapped(strips, [5.12, 1.33], 0.1, from)]).toEqual([
    [5, 1],
    [5, 1.3],
  ]);
  expect(snapped(strips, [5, 0.5], 0.1)).toEqual([5, 0.5]);
  expect([0.37, 1, 99].map(scaleBarMm)).toEqual([0.2, 1, 50]);
});
