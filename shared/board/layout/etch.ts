import { ringsOf, type Rect, type Shape } from '../geometry/shape.ts';
import { etchPcb } from '../pcb/etch-pcb.ts';
import { layoutToPcb } from './layout-to-pcb.ts';
import type { Layout } from './layout.ts';

/** A shape whose edges all run along x or y, as rectangles that do not overlap. */
export function rectsOf(shape: Shape): Rect[] {
  const uprights = ringsOf(shape)
    .flatMap((ring) => ring.map(([x, y], index) => ({ x, y, yBefore: ring.at(index - 1)![1] })))
    .sort((a, b) => a.x - b.x);
  const ys = [...new Set(uprights.map(({ y }) => y))].sort((a, b) => a - b);
  const rects: Rect[] = [];
  const latest = new Map<string, number>();
  for (let row = 1; row < ys.length; row++) {
    const [y0, y1] = [ys[row - 1], ys[row]];
    const xs = uprights.filter(({ y, yBefore }) => y <= y0 !== yBefore <= y0).map(({ x }) => x);
    for (let side = 0; side < xs.length; side += 2) {
      const [x0, x1] = [xs[side], xs[side + 1]];
      const below = latest.get(`${x0} ${x1}`);
      if (below !== undefined && rects[below][3] === y0) rects[below] = [x0, rects[below][1], x1, y1];
      else latest.set(`${x0} ${x1}`, rects.push([x0, y0, x1, y1]) - 1);
    }
  }
  return rects;
}

/** What `etchPcb` makes of a layout, in rectangles again. */
export function etch(layout: Layout, overEtchMm: number): Layout {
  if (overEtchMm === 0) return layout;
  const { layers, ports } = etchPcb(layoutToPcb(layout), overEtchMm);
  return { ...layout, copper: rectsOf(layers[0].copper), ports: ports.map(({ x, y, width }) => ({ x, y, width })) };
}
