import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { withParameters } from '#board/filtenna/board.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { layoutViolations } from '#board/layout/design-rules.ts';
import { rect, type Rect } from '#board/layout/layout.ts';

const model1 = PRINTED_DESIGNS['model-1'];
const check = (...copper: Rect[]) =>
  layoutViolations({ name: '', substrate: model1.substrate, board: [-20, -20, 20, 20], copper, ports: [] });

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
