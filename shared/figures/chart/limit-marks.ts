import { isPassLimit, type Limit, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { fromDb } from '#rf/decibel.ts';
import { fixed } from '#analysis/wording/numbers.ts';
import { CHART_KINDS, type ChartKind } from './chart-kinds.ts';
import { box, segment } from './polyline.ts';
import type { Axes } from './rectangular-axes.ts';
import type { Mark, Surface } from './scene.ts';

/** The limit in the chart's own unit, where it has one. */
export function levelOn(kind: ChartKind, { parameter, db }: Limit): number | null {
  if (parameter !== CHART_KINDS[kind].parameter) return null;
  if (kind === 'vswr') return db < 0 ? (1 + fromDb(db)) / (1 - fromDb(db)) : null;
  return kind === 's11' || kind === 's21' ? db : null;
}

/** The shaded band and each limit as a line, hatched on the side that fails. */
export function limitMarks(kind: ChartKind, mask: LimitMask, { plot, toX, toY }: Axes, surface: Surface): Mark[] {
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
    const roomOnLeft = x0 - plot.x > 5.5 * em;
    return [
      ...band,
      { d: hatch, stroke: palette.limit, opacity: 0.6 },
      { d: segment(x0, y, x1, y), stroke: palette.limit, width: 1.5 },
      roomOnLeft
        ? { text, x: x0 - 1.2 * em, y: y - 0.6 * em, fill: palette.limit, anchor: 'end' }
        : { text, x: x0 + 0.4 * em, y: y - Math.sign(reach) * 0.8 * em, fill: palette.limit },
    ];
  });
}
