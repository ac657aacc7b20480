import { DEFAULT_GRID } from '#rf/frequency.ts';
import { clamp, fittedX, fittedY } from './axis-ranges.ts';
import { isDifference } from './chart-kinds.ts';
import { drawnTraces, type ChartSpec, type Range } from './chart-spec.ts';
import { curvesOf, valueAt, wraps, type Curve } from './curves.ts';
import type { Envelope } from '#rf/envelope.ts';
import { levelOn, limitMarks } from './limit-marks.ts';
import { pathOf, segment, type Polyline } from './polyline.ts';
import { rectangularAxes, type Axes } from './rectangular-axes.ts';
import { envelopePen, isInside, tracePen, type Scene, type Surface, type TextMark } from './scene.ts';
import { thin } from './thin.ts';

function project(curve: Curve, { plot, toX, toY }: Axes, pixelsPerColumn: number, breakAtWrap = false): Polyline {
  const [[x0, x1], [y0, y1]] = [toX.domain(), toY.domain()];
  const [perX, perY] = [plot.width / (x1 - x0), plot.height / (y1 - y0)];
  const nearFrame: Range = [plot.y - 20 * plot.height, plot.y + 21 * plot.height];
  const points: Polyline = [];
  let before = NaN;
  for (const index of thin(curve, [x0, x1], plot.width / pixelsPerColumn)) {
    const y = curve.y[index];
    if (breakAtWrap && Math.abs(y - before) > 300) points.push(NaN, NaN);
    points.push(plot.x + (curve.x[index] - x0) * perX, clamp(plot.y + (y1 - y) * perY, nearFrame));
    before = y;
  }
  return points;
}

function envelopePath({ hz: x, lowDb, highDb }: Envelope, axes: Axes): string {
  const outline = project({ x, y: highDb }, axes, 3);
  const low = project({ x, y: lowDb }, axes, 3);
  for (let index = low.length - 2; index >= 0; index -= 2) outline.push(low[index], low[index + 1]);
  return pathOf(outline);
}

export function rectangularScene(spec: ChartSpec, surface: Surface): Scene {
  const { kind, mask = [], view = {} } = spec;
  const { palette, em, pixelsPerColumn = 1 } = surface;
  const traces = drawnTraces(spec);
  const drawn = traces.flatMap((trace) => {
    const pen = tracePen(trace, traces, palette);
    return curvesOf(trace.network, spec).map((curve) => ({
      curve,
      pen: curve.name === 'X' ? { ...pen, width: 1 } : pen,
    }));
  });
  const curves = drawn.map(({ curve }) => curve);
  // A difference exists only where two traces overlap, but its axis matches the chart above it.
  const spans = isDifference(kind) ? traces.map(({ network: { hz } }) => ({ x: hz, y: hz })) : curves;
  const xRange = view.x ?? fittedX(spans, kind, [DEFAULT_GRID.startHz, DEFAULT_GRID.stopHz]);
  const levels = mask.flatMap((limit) => levelOn(kind, limit) ?? []);
  const yRange = view.y ?? fittedY(curves, kind, xRange, levels);
  const axes = rectangularAxes(spec, xRange, yRange, surface);
  const { plot, toX, toY } = axes;

  const lines = drawn.map(({ curve, pen }) => ({ ...pen, points: project(curve, axes, pixelsPerColumn, wraps(kind)) }));
  const zero = toY(0);
  const zeroLine = { d: segment(plot.x, zero, plot.x + plot.width, zero), stroke: palette.frame };
  const curveNames: TextMark[] = [];
  for (const { curve, pen } of drawn) {
    const end = Math.min(xRange[1], curve.x[curve.x.length - 1]);
    const y = curve.name && end > xRange[0] ? toY(valueAt(curve, end, kind)) : NaN;
    const x = toX(end) + 0.4 * em;
    const isClear = curveNames.every((other) => Math.max(Math.abs(other.x - x), Math.abs(other.y - y)) >= 0.9 * em);
    if (isClear && isInside(plot, { x: plot.x, y })) curveNames.push({ text: curve.name!, x, y, fill: pen.stroke! });
  }
  return {
    plot,
    xRange,
    yRange,
    backdrop: [
      axes.grid,
      ...(yRange[0] < 0 && yRange[1] > 0 ? [zeroLine] : []),
      ...(kind === 's11' ? (spec.envelopes ?? []) : []).map((envelope) => ({
        d: envelopePath(envelope, axes),
        ...envelopePen(envelope, palette),
      })),
      ...limitMarks(
        kind,
        mask,
        axes,
        surface,
        lines.map(({ points }) => points),
      ),
    ],
    lines,
    labels: [...axes.labels, ...curveNames],
    pointsAt: (x) =>
      drawn
        .map(({ curve, pen }) => ({ x: toX(x), y: toY(valueAt(curve, x, kind)), colour: pen.stroke! }))
        .filter((point) => isInside(plot, point)),
    pixelOf: (x) => (x >= xRange[0] && x <= xRange[1] ? toX(x) : null),
    xAt: ({ x }) => clamp(toX.invert(x), xRange),
  };
}
