import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { drawnPcb, withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { rect, type Rect } from '#board/layout/layout.ts';
import { fillRings, subtract, unite } from '#board/geometry/clipping.ts';
import { rectRing, rectShape } from '#board/geometry/shape.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { pcbViolations } from '#board/rules/design-rules.ts';
import { finestFeatures } from '#board/rules/finest-features.ts';

const model1 = PRINTED_DESIGNS['model-1'];
const boardOf = (copper) => ({
  outline: rectShape([-20, -20, 20, 20]),
  layers: [{ name: 'top', thickness: 0, copper }],
});
const checkShape = (copper) => pcbViolations(boardOf(copper));
const check = (...copper: Rect[]) => checkShape(fillRings(copper.map(rectRing)));
const disc = (x, y, radius, sides = 61) =>
  fillRings([
    Array.from({ length: sides }, (_, n) => (2 * Math.PI * n) / sides).map((a) => [
      x + radius * Math.cos(a),
      y + radius * Math.sin(a),
    ]),
  ]);

describe('design rules', () => {
  test.each(['model-1', 'model-2', 'model-3', 'patch'] as const)('%s, with no gap under 0.15 mm, passes', (name) => {
    expect(boardViolations(PRINTED_DESIGNS[name])).toEqual([]);
  });

  test("the printed filter's two 0.1 mm gaps are found, each in its place", () => {
    const found = boardViolations(PRINTED_DESIGNS.filter);
    expect(found).toMatchObject([
      { kind: 'narrow-gap', sizeMm: 0.1, place: [-10.105, 12.22, 1.91, 12.32] },
      { kind: 'narrow-gap', sizeMm: 0.1, place: [-10.105, 44.56, 1.91, 44.66] },
    ]);
    expect(boardViolations(PRINTED_DESIGNS.filter, { minGapMm: 0.1, minLineMm: 0.1 })).toEqual([]);
  });

  test('a thin line is found, but a wide one made of thin rectangles is not', () => {
    expect(boardViolations(withParameters(model1, { AefeedW: 0.1 }))).toMatchObject([
      { kind: 'narrow-line', sizeMm: 0.1 },
    ]);
    expect(check([0, 0, 0.1, 5], [0.1, 0, 0.2, 5])).toEqual([]);
  });

  test('a neck between two overlapping corners is a thin line', () => {
    expect(check([0, 0, 5, 5], [4.97, 4.96, 9, 9])).toMatchObject([{ kind: 'narrow-line', sizeMm: 0.05 }]);
  });

  test('overlapping parts and overhanging copper are named', () => {
    const overlapping = boardViolations(withParameters(PRINTED_DESIGNS['model-3'], { stubY: 32 }));
    expect(overlapping.map((found) => found.message)).toEqual(['The first stub overlaps the patch by 0.91 mm.']);
    expect(boardViolations(withParameters(model1, { Wg: 41.29 }))).toMatchObject([
      { kind: 'off-board', sizeMm: 1 },
      { kind: 'off-board', sizeMm: 1 },
    ]);
  });

  test('two squares break the gap rule exactly when their distance is under the minimum', () => {
    const offset = fc.integer({ min: -30, max: 30 }).map((hundredths) => hundredths / 100);
    const sign = fc.constantFrom(1, -1);
    fc.assert(
      fc.property(offset, offset, sign, sign, (dx, dy, sx, sy) => {
        fc.pre(dx > 0 || dy > 0);
        const distance = Math.hypot(Math.max(0, dx), Math.max(0, dy));
        const found = check(rect(0, 0, -5 * sx, -5 * sy), rect(dx * sx, dy * sy, 5 * sx, 5 * sy));
        expect(found).toHaveLength(distance < 0.15 - 1e-9 ? 1 : 0);
        if (found.length > 0) expect(found[0].sizeMm).toBeCloseTo(distance, 5);
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

describe('artwork at any angle', () => {
  test('a board breaks the same rules however it is turned', () => {
    const filter = drawnPcb(PRINTED_DESIGNS.filter);
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3599 }), (tenths) => {
        expect(pcbViolations(turnPcb(drawnPcb(model1), tenths / 10))).toEqual([]);
        const turned = turnPcb(filter, tenths / 10);
        expect(pcbViolations(turned).map(({ kind, sizeMm }) => [kind, sizeMm.toFixed(4)])).toEqual(
          Array(2).fill(['narrow-gap', '0.1000']),
        );
        expect(finestFeatures(turned).gapMm).toBeCloseTo(0.1, 4);
      }),
      { seed: 2, numRuns: 30 },
    );
  });

  test('a thin ring is one line, a thin clearance one gap, and two near pads one gap at their nearest', () => {
    expect(checkShape(subtract(disc(0, 0, 5, 200), disc(0, 0, 4.9, 177)))).toMatchObject([
      { kind: 'narrow-line', sizeMm: expect.closeTo(0.1, 2) },
    ]);
    expect(checkShape(unite(subtract(rectShape([-5, -5, 5, 5]), disc(0, 0, 0.6)), disc(0, 0, 0.5, 48)))).toMatchObject([
      { kind: 'narrow-gap', sizeMm: expect.closeTo(0.1, 2) },
    ]);
    const [pads, ...others] = checkShape(unite(disc(0, 0, 1), disc(1.26, 1.68, 1)));
    expect([pads.sizeMm, pads.across[0][0], others]).toEqual([expect.closeTo(0.1, 2), expect.closeTo(0.63, 0.5), []]);
  });

  test('corners, wedges, round ends, scallops and shallow notches are not narrow', () => {
    const spike = fillRings([
      [
        [0, 0],
        [15, 0],
        [0, 1],
      ],
    ]);
    const scalloped = unite(...Array.from({ length: 30 }, (_, n) => disc(0.1 * n, 0, 0.1, 24)));
    const tangent = unite(rectShape([-5, -1, 5, 0]), disc(0, 0.99, 1, 128));
    const notched = subtract(rectShape([0, 0, 5, 5]), rectShape([1, 0, 1.1, 0.01]));
    for (const copper of [
      spike,
      subtract(rectShape([0, -5, 18, 5]), spike),
      scalloped,
      tangent,
      notched,
      disc(0, 0, 0.08),
    ])
      expect(checkShape(copper)).toEqual([]);
  });

  test('a slit, a taper to a thin end, a speck, a pinhole and touching corners are', () => {
    const plane = rectShape([-5, -5, 5, 5]);
    const taper = fillRings([
      [
        [0, 0],
        [4, 0.2],
        [4, 0.25],
        [0, 0.45],
      ],
    ]);
    const found = [
      subtract(plane, rectShape([1, -5, 1.1, 0])),
      taper,
      disc(0, 0, 0.05, 8),
      subtract(plane, disc(0, 0, 0.05, 8)),
    ]
      .flatMap(checkShape)
      .concat(check([0, 0, 1, 1], [1, 1, 2, 2]));
    expect(found.map(({ kind, sizeMm }) => `${kind} ${sizeMm.toFixed(2)}`)).toEqual([
      'narrow-gap 0.10',
      'narrow-line 0.05',
      'narrow-line 0.09',
      'narrow-gap 0.09',
      'narrow-gap 0.00',
    ]);
  });

  test('a fault on another layer, or over a cut-out, names the layer', () => {
    const outline = subtract(rectShape([0, 0, 9, 9]), rectShape([4, 4, 6, 6]));
    const layers = [outline, rectShape([1, 1, 1.1, 3]), rectShape([0, 0, 9, 9])].map((copper, n) => ({
      name: ['top', 'inner1', 'bottom'][n],
      thickness: 0,
      copper,
    }));
    expect(pcbViolations({ outline, layers }).map(({ layer, message }) => [layer, message])).toEqual([
      [1, "A line of 0.1 mm on the inner1 layer is below the fabricator's minimum of 0.15 mm."],
      [2, 'Copper on the bottom layer overhangs the board by 1 mm.'],
    ]);
  });

  test('a row of slivers in a plane is one fault, and none of the finest features', () => {
    const slivers = fillRings(Array.from({ length: 20 }, (_, n) => rectRing(rect(0.1 * n, 0, 0.1 * n + 0.06, 0.008))));
    const plane = subtract(rectShape([-5, -5, 5, 5]), slivers);
    expect(checkShape(plane)).toMatchObject([{ kind: 'narrow-gap', place: [0, 0, 1.96, 0.008] }]);
    expect(finestFeatures(boardOf(plane))).toEqual({ lineMm: 1, gapMm: 1 });
  });

  test('the finest features pass over seams between strokes', () => {
    const copper = fillRings(
      [
        [0, 0, 5, 5],
        [5.002, 0, 9, 5],
        [9.7, 0, 10.1, 5],
      ].map(rectRing),
    );
    expect(finestFeatures(boardOf(copper))).toEqual({ lineMm: 0.4, gapMm: 0.7 });
    expect(finestFeatures(boardOf(disc(0, 0, 5)))).toEqual({ lineMm: 1, gapMm: 1 });
  });
});
