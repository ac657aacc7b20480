import { complex } from '#base/math/complex.ts';
import { clamp, panned, zoomed } from './axis-ranges.ts';
import type { ChartKind } from './chart-kinds.ts';
import type { ChartView } from './chart-spec.ts';
import type { Point } from '#base/math/plane.ts';
import type { Scene } from './scene.ts';
import { smithScale, WHOLE_SMITH } from './smith-scene.ts';

/** A chart as it stood when a gesture began. */
export interface Viewport {
  readonly kind: ChartKind;
  readonly view: ChartView;
  readonly scene: Scene;
  readonly em: number;
}

/** Zooms one axis, or a whole Smith chart, keeping `at` in place. A factor below 1 zooms in. */
export function zoomedView(viewport: Viewport, factor: number, at: Point, axis: 'x' | 'y'): ChartView {
  const { kind, view, scene, em } = viewport;
  const { plot, xRange, yRange } = scene;
  if (kind === 'smith') {
    const { centre, radius } = view.smith ?? WHOLE_SMITH;
    const next = clamp(radius * factor, [0.01, 1]);
    const shift = 1 / smithScale(plot, em, radius) - 1 / smithScale(plot, em, next);
    const moved = complex(centre.re + (at.x - plot.width / 2) * shift, centre.im - (at.y - plot.height / 2) * shift);
    return { ...view, smith: next === 1 ? undefined : { centre: moved, radius: next } };
  }
  if (axis === 'x') return { ...view, x: zoomed(xRange, factor, scene.xAt(at)!) };
  const share = clamp((at.y - plot.y) / plot.height, [0, 1]);
  return { ...view, y: zoomed(yRange, factor, yRange[1] - share * (yRange[1] - yRange[0])) };
}

/** The view after dragging the picture by some pixels. An axis that does not move stays fitted if it was. */
export function pannedView({ kind, view, scene, em }: Viewport, by: Point): ChartView {
  if (kind === 'smith') {
    if (!view.smith) return view;
    const { centre, radius } = view.smith;
    const scale = smithScale(scene.plot, em, radius);
    const moved = complex(clamp(centre.re - by.x / scale, [-1, 1]), clamp(centre.im + by.y / scale, [-1, 1]));
    return { ...view, smith: { centre: moved, radius } };
  }
  return {
    ...view,
    ...(by.x !== 0 && { x: panned(scene.xRange, -by.x / scene.plot.width) }),
    ...(by.y !== 0 && { y: panned(scene.yRange, by.y / scene.plot.height) }),
  };
}

export const isFitted = ({ x, y, smith }: ChartView): boolean => !x && !y && !smith;
