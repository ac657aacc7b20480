import { expect, test } from 'vitest';
import { drawnLayout, withParameters } from '#board/filtenna/board.ts';
import { dimensionNames } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { boardGeometry, grownBox } from '#board/drawing/board-geometry.ts';
import { boardSvg } from '#board/drawing/board-svg.ts';
import { dimensionLines } from '#board/drawing/dimension-lines.ts';
import { dimensionMarks } from '#board/drawing/dimension-marks.ts';
import { fitted } from '#board/drawing/viewport.ts';
import { overlaps } from '#board/layout/design-rules.ts';
import { rect } from '#board/layout/layout.ts';

const everyPart = withParameters(
  { ...PRINTED_DESIGNS['model-3'], hairpins: 4 },
  { AefeedL: 20, insetL: 5, d2: 3.3, inputX: 4 },
);

test.each([...Object.values(PRINTED_DESIGNS), everyPart])(
  'each mark on $name is as long as its dimension',
  (design) => {
    const marks = dimensionMarks(design);
    expect(marks.length).toBeGreaterThan(7);
    for (const { name, from, to, valueMm } of marks) {
      expect(Math.hypot(to.x - from.x, to.y - from.y), name).toBeCloseTo(valueMm, 5);
    }
  },
);

test('a design with every part has a mark for every dimension', () => {
  expect(dimensionMarks(everyPart).map((mark) => mark.name)).toEqual(dimensionNames(everyPart));
});

test('the signal runs to the right, and the copper keeps its area', () => {
  const { outline, copperPath, ports } = boardGeometry(drawnLayout(PRINTED_DESIGNS.patch));
  expect(outline).toEqual({ x: 0, y: -22.405, width: 103.541, height: 44.81 });
  expect(ports).toEqual([{ x: 0, y: 0, outward: { x: -1, y: 0 } }]);
  const area = [...copperPath.matchAll(/h([\d.]+)v([\d.]+)/g)].reduce(
    (sum, [, w, h]) => sum + Number(w) * Number(h),
    0,
  );
  expect(area).toBeCloseTo(33 * 3.82 + 24.2 * 1.4 + 43.29 * 33.6, 6);
});

test("the SVG gives the board's size, and keeps its name as text", () => {
  const svg = boardSvg({ ...PRINTED_DESIGNS['model-1'], name: '"><script>' });
  expect(svg).toContain('150.7 × 44.8 mm');
  expect(svg).not.toContain('<script');
});

test('every dimension is labelled when lit, and no two labels meet', () => {
  const layout = drawnLayout(everyPart);
  const frame = { x: 0, y: 0, width: 640, height: 240 };
  const viewport = fitted(boardGeometry(layout).extent, grownBox(frame, -20));
  const marks = dimensionMarks(everyPart);
  for (const { name } of marks) {
    const lines = dimensionLines(marks, viewport, frame, layout.copper, name);
    expect(lines[0].name).toBe(name);
    const labels = lines.map(({ name, label: { x, y, width, height } }) => ({
      name,
      rects: [rect(x, y, x + width, y + height)],
    }));
    expect(overlaps(labels)).toEqual([]);
  }
});
