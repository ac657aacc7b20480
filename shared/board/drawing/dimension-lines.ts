import type { DimensionName } from '../filtenna/parameters.ts';
import type { Box, Point } from '#base/math/plane.ts';
import { formatMm } from '../layout/format-mm.ts';
import { pageBox } from './page.ts';
import type { DimensionMark } from './dimension-marks.ts';
import { toPixels, type Viewport } from './viewport.ts';

/** A mark as drawn, in pixels. */
export interface DimensionLine {
  readonly name: DimensionName;
  readonly text: string;
  /** The line, with a tick across each end. */
  readonly path: string;
  readonly label: Box;
  /** From the line to its label. */
  readonly leader: string;
}

const TICK_PIXELS = 3.5;
const LABEL_HEIGHT = 17;
const PIXELS_PER_LETTER = 6.4;
/** When not all can be labelled, these go first. */
const MAIN: readonly DimensionName[] = [
  'patchY1',
  'patchX1',
  'resX1',
  'd1',
  'd',
  'AfeedL',
  'AefeedL',
  'AefeedW',
  'AfeedW',
  'feedW',
  'stubL',
  'stub1L',
  'insetL',
];
/** Below this magnification only the main dimensions are drawn. */
const DETAIL_PIXELS_PER_MM = 11;

const meet = (a: Box, b: Box): boolean =>
  a.x < b.x + b.width + 2 && b.x < a.x + a.width + 2 && a.y < b.y + b.height + 1 && b.y < a.y + a.height + 1;

const inside = (a: Box, frame: Box): boolean =>
  a.x >= frame.x &&
  a.y >= frame.y &&
  a.x + a.width <= frame.x + frame.width &&
  a.y + a.height <= frame.y + frame.height;

const isOnPatch = ({ name }: DimensionMark): boolean => name === 'patchX1' || name === 'patchY1';

export function tickedLine(from: Point, to: Point): string {
  const [x, y] = from.y === to.y ? [0, TICK_PIXELS] : [TICK_PIXELS, 0];
  const tick = (at: Point): string => `M${at.x - x} ${at.y - y}l${2 * x} ${2 * y}`;
  return `M${from.x} ${from.y}L${to.x} ${to.y}${tick(from)}${tick(to)}`;
}

/** The places to try for a label: clear of the copper that the mark is on, above or below, then further out. */
function labelPlaces(viewport: Viewport, mark: DimensionMark, middle: Point, width: number): Box[] {
  const xs = mark.rects.flatMap(([x0, , x1]) => [x0, x1]);
  const [top, bottom] = [Math.min, Math.max].map(
    (extreme) => toPixels(viewport, { x: 0, y: extreme(mark.from.y, mark.to.y, ...xs) }).y,
  );
  const centredAt = (y: number): Box => ({
    x: middle.x - width / 2,
    y: y - LABEL_HEIGHT / 2,
    width,
    height: LABEL_HEIGHT,
  });
  const rows = (above: number, below: number): number[] =>
    [0, 1, 2].flatMap((row) => [above - 14 - 20 * row, below + 14 + 20 * row]);
  const onPatch = isOnPatch(mark) ? [middle.y] : [];
  return [...onPatch, ...rows(top, bottom), ...rows(middle.y - 6, middle.y + 6)].map(centredAt);
}

/** The lit mark, and as many others as can be labelled inside `frame` without crowding or hiding copper. */
export function dimensionLines(
  marks: readonly DimensionMark[],
  viewport: Viewport,
  frame: Box,
  lit?: string,
): DimensionLine[] {
  const rank = ({ name }: DimensionMark): number =>
    name === lit ? -1 : MAIN.includes(name) ? MAIN.indexOf(name) : MAIN.length;
  const isDetailed = viewport.pixelsPerMm > DETAIL_PIXELS_PER_MM;
  const wanted = marks.filter((mark) => rank(mark) < MAIN.length || (isDetailed && mark.valueMm !== 0));
  const copperBoxes = [...new Set(marks.flatMap(({ rects }) => rects))]
    .map((rect) => pageBox('turned', rect))
    .map((box) => ({
      ...toPixels(viewport, box),
      width: box.width * viewport.pixelsPerMm,
      height: box.height * viewport.pixelsPerMm,
    }));
  const lines: DimensionLine[] = [];
  for (const mark of wanted.toSorted((a, b) => rank(a) - rank(b))) {
    const [from, to] = [toPixels(viewport, mark.from), toPixels(viewport, mark.to)];
    const middle = { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2 };
    const text = `${mark.name} ${formatMm(mark.valueMm)}`;
    const width = PIXELS_PER_LETTER * text.length + 8;
    const free = labelPlaces(viewport, mark, middle, width)
      .map((place) => ({ ...place, x: Math.max(frame.x, Math.min(place.x, frame.x + frame.width - width)) }))
      .filter((place) => inside(place, frame) && !lines.some((line) => meet(line.label, place)));
    const clear = free.find((place) => isOnPatch(mark) || !copperBoxes.some((box) => meet(box, place)));
    const label = clear ?? (mark.name === lit ? free[0] : undefined);
    if (!label || !inside({ ...middle, width: 0, height: 0 }, frame)) continue;
    const leader = `M${middle.x} ${middle.y}V${label.y + label.height / 2}`;
    lines.push({ name: mark.name, text, path: tickedLine(from, to), label, leader });
  }
  return lines;
}
