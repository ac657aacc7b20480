import { expect, test } from 'vitest';
import { drawnPcb, withParameters } from '#board/filtenna/board.ts';
import { dimensionNames } from '#board/filtenna/design.ts';
import { PRINTED_DESIGNS } from '#board/filtenna/printed-designs.ts';
import { grownBox, pageBox } from '#board/drawing/page.ts';
import { extentOf } from '#board/drawing/sheets.ts';
import { boardSvg } from '#board/drawing/board-svg.ts';
import { dimensionLines } from '#board/drawing/dimension-lines.ts';
import { dimensionMarks } from '#board/drawing/dimension-marks.ts';
import { fitted } from '#board/drawing/viewport.ts';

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

test("the SVG gives the board's size, and keeps its name as text", () => {
  const svg = boardSvg({ ...PRINTED_DESIGNS['model-1'], name: '"><script>' });
  expect(svg).toContain('150.7 × 44.8 mm');
  expect(svg).not.toContain('<script');
});

test('every dimension is labelled when lit, and no two labels meet', () => {
  const frame = { x: 0, y: 0, width: 640, height: 240 };
  const viewport = fitted(pageBox('turned', extentOf(drawnPcb(everyPart))), grownBox(frame, -20));
  const marks = dimensionMarks(everyPart);
  for (const { name } of marks) {
    const lines = dimensionLines(marks, viewport, frame, name);
    expect(lines[0].name).toBe(name);
    const meet = (a, b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    expect(lines.filter((a) => lines.some((b) => a !== b && meet(a.label, b.label)))).toEqual([]);
  }
});
