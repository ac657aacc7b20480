import { CHART_KINDS } from './chart-kinds.ts';
import type { ChartMarker, ChartSpec } from './chart-spec.ts';
import { box, circle, segment } from './polyline.ts';
import { rectangularScene } from './rectangular-scene.ts';
import type { Mark, Point, Scene, Surface } from './scene.ts';
import { smithScene } from './smith-scene.ts';

export const chartScene = (spec: ChartSpec, surface: Surface): Scene =>
  (spec.kind === 'smith' ? smithScene : rectangularScene)(spec, surface);

/** Markers stand at frequencies, so a chart against distance has none. */
export const markersOn = ({ kind, markers = [] }: ChartSpec): readonly ChartMarker[] =>
  CHART_KINDS[kind].against === 'frequency' ? markers : [];

/** An upright line, and a dot on each trace. */
export function cursorMarks(scene: Scene, x: number, { palette }: Surface, dash: number[] = []): Mark[] {
  const pixel = scene.pixelOf(x);
  const { y, height } = scene.plot;
  return [
    ...(pixel === null ? [] : [{ d: segment(pixel, y, pixel, y + height), stroke: palette.muted, dash, opacity: 0.8 }]),
    ...scene.pointsAt(x).map((at) => ({ d: circle(at.x, at.y, 3.6), fill: at.colour, stroke: palette.background })),
  ];
}

/** Where a marker's numbered flag stands: at the top of its line, or beside the first trace on a Smith chart. */
export function flagOf(scene: Scene, hz: number, em: number): Point | null {
  const pixel = scene.pixelOf(hz);
  if (pixel !== null) return { x: pixel, y: scene.plot.y + 0.75 * em };
  const [first] = scene.pointsAt(hz);
  return first ? { x: first.x, y: first.y - 1.2 * em } : null;
}

export function markerMarks(scene: Scene, { id, hz }: ChartMarker, surface: Surface): Mark[] {
  const { em, palette } = surface;
  const line = cursorMarks(scene, hz, surface, [2, 3]);
  const flag = flagOf(scene, hz, em);
  if (!flag || scene.plot.height < 8 * em) return line;
  const half = 0.68 * em;
  return [
    ...line,
    { d: box(flag.x - half, flag.y - half, flag.x + half, flag.y + half), fill: palette.text },
    { text: `${id}`, ...flag, fill: palette.background, anchor: 'middle', bold: true },
  ];
}
