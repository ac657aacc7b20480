import { tickStep, ticks } from 'd3-array';
import { scaleLinear, type ScaleLinear } from 'd3-scale';
import { metresPerRoundTripSecond } from '#rf/time-domain.ts';
import { fixed } from '#analysis/wording/numbers.ts';
import { axisTitle, CHART_KINDS } from './chart-kinds.ts';
import type { ChartSpec, Range } from './chart-spec.ts';
import { wraps } from './curves.ts';
import { foldingNote } from './folding-note.ts';
import { box, segment } from './polyline.ts';
import type { Box } from '#base/math/plane.ts';
import type { Mark, Surface } from './scene.ts';

export interface Axes {
  readonly plot: Box;
  readonly toX: ScaleLinear<number, number>;
  readonly toY: ScaleLinear<number, number>;
  readonly grid: Mark;
  readonly labels: readonly Mark[];
}

function labelledTicks([low, high]: Range, count: number, unit = 1): { value: number; text: string }[] {
  const decimals = Math.max(0, -Math.floor(Math.log10(tickStep(low / unit, high / unit, count)) + 1e-9));
  return ticks(low / unit, high / unit, count).map((value) => ({ value: value * unit, text: fixed(value, decimals) }));
}

/** Centres a one-pixel line on a pixel. */
const crisp = (pixel: number): number => Math.round(pixel) + 0.5;

function xLabelling(spec: ChartSpec): { xTitle: string; xUnit: number } {
  const { kind, timeAxis, velocityFactor = 1 } = spec;
  if (CHART_KINDS[kind].against === 'frequency') return { xTitle: 'Frequency (MHz)', xUnit: 1e6 };
  if (timeAxis !== 'ns') return { xTitle: `Distance (m)${foldingNote(spec)}`, xUnit: 1 };
  return {
    xTitle: `Time there and back (ns)${foldingNote(spec)}`,
    xUnit: 1e-9 * metresPerRoundTripSecond(velocityFactor),
  };
}

export function rectangularAxes(spec: ChartSpec, xRange: Range, yRange: Range, surface: Surface, title?: string): Axes {
  const { kind } = spec;
  const { width, height, em, palette, hideXAxis } = surface;
  const [left, top] = [Math.round(4.8 * em), Math.round(0.7 * em)];
  const right = Math.max(left + 1, Math.round(width - 1.6 * em));
  const bottom = Math.max(top + 1, Math.round(height - (hideXAxis ? 0.7 : 3.1) * em));
  const plot = { x: left, y: top, width: right - left, height: bottom - top };
  const toX = scaleLinear(xRange, [left, right]);
  const toY = scaleLinear(yRange, [bottom, top]);

  const { xTitle, xUnit } = xLabelling(spec);
  const xTicks = labelledTicks(xRange, Math.max(2, plot.width / (7 * em)), xUnit);
  const rows = Math.max(2, Math.min(12, plot.height / (4.5 * em)));
  const yTicks =
    wraps(kind) && yRange[1] - yRange[0] === 360 && yRange[0] === -180
      ? [-180, -90, 0, 90, 180].map((value) => ({ value, text: fixed(value, 0) }))
      : plot.height < 8 * em && yRange[0] === -yRange[1]
        ? [yRange[0], 0, yRange[1]].map((value) => ({ value, text: fixed(value, value === 0 ? 0 : 2) }))
        : labelledTicks(yRange, rows);

  const fill = palette.muted;
  const xLabels: Mark[] = [
    ...xTicks.map(({ value, text }) => ({ text, x: toX(value), y: bottom + em, fill, anchor: 'middle' as const })),
    { text: xTitle, x: (left + right) / 2, y: bottom + 2.3 * em, fill, anchor: 'middle' },
  ];
  const gridLines = [
    ...xTicks.map(({ value }) => segment(crisp(toX(value)), top, crisp(toX(value)), bottom)),
    ...yTicks.map(({ value }) => segment(left, crisp(toY(value)), right, crisp(toY(value)))),
  ];
  return {
    plot,
    toX,
    toY,
    grid: { d: gridLines.join(''), stroke: palette.grid },
    labels: [
      { d: box(crisp(left), crisp(top), crisp(right), crisp(bottom)), stroke: palette.frame },
      ...yTicks.map(({ value, text }) => ({ text, x: left - 0.5 * em, y: toY(value), fill, anchor: 'end' as const })),
      { text: title ?? axisTitle(kind), x: em, y: (top + bottom) / 2, fill, anchor: 'middle', turned: true },
      ...(hideXAxis ? [] : xLabels),
    ],
  };
}
