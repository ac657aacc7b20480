import { metresPerRoundTripSecond } from '#rf/time-domain.ts';
import { CHART_KINDS } from './chart-kinds.ts';
import type { PlacedMarker, ChartSpec } from './chart-spec.ts';
import { box, circle, segment } from './polyline.ts';
import { rectangularScene } from './rectangular-scene.ts';
import type { Point } from '#base/math/plane.ts';
import type { Line, Mark, Scene, Surface } from './scene.ts';
import { smithScene } from './smith-scene.ts';

const isDashed = ({ dash = [] }: Line): number => Number(dash.length > 0);

/** Earlier traces lie on top of later ones, and dashed ones on top of solid ones, which show through the gaps. */
export function chartScene(spec: ChartSpec, surface: Surface): Scene {
  const scene = (spec.kind === 'smith' ? smithScene : rectangularScene)(spec, surface);
  return { ...scene, lines: scene.lines.toReversed().sort((a, b) => isDashed(a) - isDashed(b)) };
}

export const markersOn = ({
  kind,
  markers = [],
  distanceMarkers = [],
  velocityFactor = 1,
}: ChartSpec): PlacedMarker[] =>
  CHART_KINDS[kind].against === 'frequency'
    ? markers.map(({ id, hz }) => ({ id, x: hz }))
    : distanceMarkers.map(({ id, seconds }) => ({ id, x: seconds * metresPerRoundTripSecond(velocityFactor) }));

/** An upright line, and a dot on each trace. */
export function cursorMarks(scene: Scene, x: number, { palette }: Surface, dash: number[] = []): Mark[] {
  const pixel = scene.pixelOf(x);
  const { y, height } = scene.plot;
  return [
    ...(pixel === null ? [] : [{ d: segment(pixel, y, pixel, y + height), stroke: palette.muted, dash, opacity: 0.8 }]),
    ...scene
      .pointsAt(x)
      .toReversed()
      .map((at) => ({ d: circle(at.x, at.y, 3.6), fill: at.colour, stroke: palette.background })),
  ];
}

export interface Flag extends Point {
  readonly marker: PlacedMarker;
}

/** Each marker's numbered flag: at an end of its line, or by the first trace on a Smith chart, and clear of the others. */
export function markerFlags(scene: Scene, markers: readonly PlacedMarker[], em: number): Flag[] {
  const flags: Flag[] = [];
  const pitch = 1.45 * em;
  for (const marker of scene.plot.height < 8 * em ? [] : markers) {
    const pixel = scene.pixelOf(marker.x);
    const [first] = scene.pointsAt(marker.x);
    if (pixel === null && !first) continue;
    const [top, foot] = [scene.plot.y + 0.75 * em, scene.plot.y + scene.plot.height - 0.75 * em];
    // At the top it would hide a filter's passband.
    const isAtFoot = first !== undefined && first.y < top + pitch;
    const at = pixel === null ? { x: first.x, y: first.y - 1.2 * em } : { x: pixel, y: isAtFoot ? foot : top };
    const overlaps = ({ x, y }: Point): boolean => Math.max(Math.abs(x - at.x), Math.abs(y - at.y)) < 0.98 * pitch;
    while (flags.some(overlaps)) at.y += pixel === null || isAtFoot ? -pitch : pitch;
    flags.push({ ...at, marker });
  }
  return flags;
}

export function markerMarks(scene: Scene, markers: readonly PlacedMarker[], surface: Surface): Mark[] {
  const { em, palette } = surface;
  const half = 0.68 * em;
  return [
    ...markers.flatMap(({ x }) => cursorMarks(scene, x, surface, [2, 3])),
    ...markerFlags(scene, markers, em).flatMap(({ x, y, marker }): Mark[] => [
      { d: box(x - half, y - half, x + half, y + half), fill: palette.text },
      { text: `${marker.id}`, x, y, fill: palette.background, anchor: 'middle', bold: true },
    ]),
  ];
}
