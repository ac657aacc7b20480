import { extent, sum } from 'd3-array';
import type { Band } from '#rf/frequency.ts';
import type { Range } from '../chart/chart-spec.ts';
import { box, pathOf, segment } from '../chart/polyline.ts';
import { rectangularAxes } from '../chart/rectangular-axes.ts';
import type { Mark, Pen, Surface } from '../chart/scene.ts';

export interface Curve {
  readonly label?: string;
  readonly pen: Pen;
  readonly hz: readonly number[];
  /** A value that is not a number leaves a gap. */
  readonly values: readonly number[];
  /** Makes it a band, from `values` up to these. */
  readonly upTo?: readonly number[];
}

export interface LineChart {
  readonly title: string;
  readonly yRange: Range;
  /** In the order of drawing. The first sets the span. */
  readonly curves: readonly Curve[];
  /** A band to shade, with a limit across it. */
  readonly limit?: Band & { readonly value: number };
}

const MOST_POINTS = 1000;
export const KEY_HEIGHT_EM = 1.5;

type KeyEntry = Pick<Curve, 'label' | 'pen'>;

const entryWidthEm = ({ label = '' }: KeyEntry): number => 3.2 + 0.56 * label.length;

function keyRows(entries: readonly KeyEntry[], { width, em }: Surface): KeyEntry[][] {
  const rows: KeyEntry[][] = [];
  for (const entry of entries.filter(({ label }) => label)) {
    const row = rows.at(-1);
    if (row && sum([...row, entry], entryWidthEm) * em <= width) row.push(entry);
    else rows.push([entry]);
  }
  return rows;
}

/** Samples and their names along the foot of a surface. */
export function keyMarks(entries: readonly KeyEntry[], surface: Surface): Mark[] {
  const { width, height, em, palette } = surface;
  return keyRows(entries, surface).flatMap((row, index, rows) =>
    row.flatMap(({ label, pen }, place): Mark[] => {
      const x = (width - sum(row, entryWidthEm) * em) / 2 + sum(row.slice(0, place), entryWidthEm) * em;
      const y = height - (rows.length - index - 0.5) * KEY_HEIGHT_EM * em;
      const d = pen.fill ? box(x, y - 0.4 * em, x + 1.8 * em, y + 0.4 * em) : segment(x, y, x + 1.8 * em, y);
      return [
        { d, ...pen },
        { text: label!, x: x + 2.2 * em, y, fill: palette.text },
      ];
    }),
  );
}

/** Curves against frequency, in a unit that the sweep charts do not have. */
export function lineChart({ title, yRange, curves, limit }: LineChart, surface: Surface): Mark[] {
  const { em, palette } = surface;
  const [startHz, stopHz] = extent(curves[0].hz) as [number, number];
  const height = surface.height - keyRows(curves, surface).length * KEY_HEIGHT_EM * em;
  const xRange: Range = stopHz > startHz ? [startHz, stopHz] : [0.99 * startHz, 1.01 * startHz];
  const { plot, toX, toY, grid, labels } = rectangularAxes(
    { kind: 's11', traces: [] },
    xRange,
    yRange,
    { ...surface, height },
    title,
  );
  toX.clamp(true);
  toY.clamp(true);
  const pixels = (hz: readonly number[], values: readonly number[]): number[][] =>
    hz.flatMap((at, n) =>
      at >= startHz && at <= stopHz && n % Math.ceil(hz.length / MOST_POINTS) === 0
        ? [[toX(at), Number.isNaN(values[n]) ? NaN : toY(values[n])]]
        : [],
    );
  return [
    grid,
    ...(limit
      ? [
          {
            d: box(toX(limit.startHz), plot.y, toX(limit.stopHz), plot.y + plot.height),
            fill: palette.band,
            opacity: 0.1,
          },
          {
            d: segment(toX(limit.startHz), toY(limit.value), toX(limit.stopHz), toY(limit.value)),
            stroke: palette.limit,
            width: 1.5,
          },
        ]
      : []),
    ...curves.map(({ pen, hz, values, upTo }) => ({
      ...pen,
      d: upTo
        ? `${pathOf([...pixels(hz, values), ...pixels(hz, upTo).reverse()].flat())}Z`
        : pathOf(pixels(hz, values).flat()),
    })),
    ...labels,
    ...keyMarks(curves, surface),
  ];
}
