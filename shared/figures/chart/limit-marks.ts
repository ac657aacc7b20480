import { isPassLimit, type Limit, type LimitMask } from '#analysis/compare/limit-mask.ts';
import type { Point } from '#base/math/plane.ts';
import { fromDb } from '#rf/decibel.ts';
import { fixed } from '#analysis/wording/numbers.ts';
import { CHART_KINDS, type ChartKind } from './chart-kinds.ts';
import { box, segment, type Polyline } from './polyline.ts';
import type { Axes } from './rectangular-axes.ts';
import { isInside, type Mark, type Surface } from './scene.ts';

/** The limit in the chart's own unit, where it has one. */
export function levelOn(kind: ChartKind, { parameter, db }: Limit): number | null {
  if (parameter !== CHART_KINDS[kind].parameter) return null;
  if (kind === 'vswr') return db < 0 ? (1 + fromDb(db)) / (1 - fromDb(db)) : null;
  return kind === 's11' || kind === 's21' ? db : null;
}

const cornersOf = ({ x, y }: Point, em: number): Point[] => [
  { x: x - 2.1 * em, y: y - 0.5 * em },
  { x: x + 2.1 * em, y: y + 0.5 * em },
];

function crosses(line: Polyline, label: Point, em: number): boolean {
  const [least, most] = cornersOf(label, em);
  const overlaps = (at: number, from: number, to: number): boolean =>
    Math.max(line[at], line[at + 2]) >= from && Math.min(line[at], line[at + 2]) <= to;
  for (let at = 0; at + 3 < line.length; at += 2)
    if (overlaps(at, least.x, most.x) && overlaps(at + 1, least.y, most.y)) return true;
  return false;
}

/** The shaded band and each limit as a line, hatched on the side that fails, and labelled clear of `lines`. */
export function limitMarks(
  kind: ChartKind,
  mask: LimitMask,
  { plot, toX, toY }: Axes,
  surface: Surface,
  lines: readonly Polyline[],
): Mark[] {
  const { em, palette } = surface;
  if (CHART_KINDS[kind].against !== 'frequency') return [];
  return mask.flatMap((limit): Mark[] => {
    const [x0, x1] = [Math.max(plot.x, toX(limit.startHz)), Math.min(plot.x + plot.width, toX(limit.stopHz))];
    if (x1 < x0) return [];
    const band = isPassLimit(limit)
      ? [{ d: box(x0, plot.y, x1, plot.y + plot.height), fill: palette.band, opacity: 0.08 }]
      : [];
    const level = levelOn(kind, limit);
    if (level === null) return band;
    const y = toY(level);
    const reach = limit.side === 'below' ? -5 : 5;
    let hatch = '';
    for (let x = x0; x + 5 <= x1; x += 7) hatch += segment(x, y, x + 5, y + reach);
    const text = kind === 'vswr' ? fixed(level, 2) : `${fixed(level, Number.isInteger(level) ? 0 : 1)} dB`;
    const [middle, failingY] = [(x0 + x1) / 2, y + reach + Math.sign(reach) * 0.7 * em];
    const places = [
      { x: middle, y: failingY },
      { x: x0 - 2.5 * em, y },
      { x: x1 + 2.5 * em, y },
      { x: middle, y: y - Math.sign(reach) * 0.8 * em },
    ].filter((place) => cornersOf(place, em).every((corner) => isInside(plot, corner)));
    const place = places.find((one) => !lines.some((line) => crosses(line, one, em))) ?? places[0];
    return [
      ...band,
      { d: hatch, stroke: palette.limit, opacity: 0.6 },
      { d: segment(x0, y, x1, y), stroke: palette.limit, width: 1.5 },
      { text, ...(place ?? { x: middle, y: failingY }), fill: palette.limit, anchor: 'middle' },
    ];
  });
}
