import type { Box, Point } from '#base/math/plane.ts';
import type { OriginKind } from '#rf/network.ts';
import type { ChartTrace, Range } from './chart-spec.ts';
import type { Envelope } from '#rf/envelope.ts';
import { SIMULATED_STYLE, traceStyle, type Palette } from './palette.ts';
import type { Polyline } from './polyline.ts';

export interface Pen {
  readonly stroke?: string;
  readonly width?: number;
  readonly dash?: readonly number[];
  readonly fill?: string;
  readonly opacity?: number;
}

export interface PathMark extends Pen {
  readonly d: string;
}

export interface TextMark extends Point {
  readonly text: string;
  readonly fill: string;
  readonly anchor?: 'start' | 'middle' | 'end';
  /** Reads upwards. */
  readonly turned?: boolean;
  readonly bold?: boolean;
}

export type Mark = PathMark | TextMark;

export interface Line extends Pen {
  readonly points: Polyline;
  readonly style: number;
}

export interface Surface {
  readonly width: number;
  readonly height: number;
  /** The size of the lettering in pixels, which margins follow. */
  readonly em: number;
  readonly palette: Palette;
  /** How coarsely traces are thinned. Default: 1. */
  readonly pixelsPerColumn?: number;
  /** For a chart that shares its x axis with the one below. */
  readonly hideXAxis?: boolean;
}

/** A chart as geometry, in pixels, in the order of drawing. `backdrop` and `lines` are clipped to `plot`. */
export interface Scene {
  readonly plot: Box;
  readonly xRange: Range;
  readonly yRange: Range;
  readonly backdrop: readonly Mark[];
  readonly lines: readonly Line[];
  readonly labels: readonly Mark[];
  /** Where the traces are at a frequency or distance. */
  pointsAt(x: number): (Point & { readonly colour: string })[];
  /** The upright line through a frequency or distance, on a chart that has one. */
  pixelOf(x: number): number | null;
  /** The frequency or distance that a pointer is at. */
  xAt(point: Point): number | null;
}

export const isInside = (plot: Box, { x, y }: Point): boolean =>
  x >= plot.x - 0.5 && x <= plot.x + plot.width + 0.5 && y >= plot.y - 0.5 && y <= plot.y + plot.height + 0.5;

const MODELLED: readonly OriginKind[] = ['circuit', 'fullwave'];

/** On paper every style has its own dashes. On screen only a model among measurements is dashed. */
export function tracePen(
  trace: ChartTrace & { readonly style: number },
  among: readonly ChartTrace[],
  palette: Palette,
): Omit<Line, 'points'> {
  const isModel = ({ network, isSimulation }: ChartTrace): boolean =>
    isSimulation || MODELLED.includes(network.origin.kind);
  const onScreen = isModel(trace) && !among.every(isModel) ? traceStyle(SIMULATED_STYLE).dash : [];
  const onPaper = among.length > 1 ? traceStyle(trace.style).dash : [];
  return {
    style: trace.style,
    stroke: palette.trace(trace.style),
    width: 1.7,
    dash: palette.medium === 'paper' ? onPaper : onScreen,
  };
}

export const envelopePen = ({ style }: Envelope, palette: Palette): Pen => ({
  fill: style === undefined ? palette.muted : palette.trace(style),
  opacity: 0.16,
});
