import { ringsOf, type Rect, type Ring, type Shape, type Vertex } from '../geometry/shape.ts';
import type { Via } from '../pcb/pcb.ts';

/** How much of a shape can be seen. */
export interface Detail {
  readonly toleranceMm: number;
  /** Outside it the path may be anything. */
  readonly window?: Rect;
}

const EXACT: Detail = { toleranceMm: 0 };
const EVERYWHERE: Rect = [-Infinity, -Infinity, Infinity, Infinity];

/** One bit for each side of the window that the vertex lies beyond (Cohen and Sutherland's outcode). */
const sidesBeyond = (window: Rect, vertex: Vertex): number =>
  (vertex[0] < window[0] ? 1 : 0) |
  (vertex[1] < window[1] ? 2 : 0) |
  (vertex[0] > window[2] ? 4 : 0) |
  (vertex[1] > window[3] ? 8 : 0);

const areNear = (a: Vertex, b: Vertex, mm: number): boolean => Math.abs(a[0] - b[0]) < mm && Math.abs(a[1] - b[1]) < mm;

function visibleVertices(ring: Ring, { toleranceMm, window = EVERYWHERE }: Detail): Vertex[] {
  const kept = [ring[0]];
  for (let index = 1; index < ring.length; index++) {
    const last = kept[kept.length - 1];
    const vertex = ring[index];
    const next = ring[(index + 1) % ring.length];
    // Both ends of a long edge stay, so that the finest line keeps its width.
    if (areNear(vertex, last, toleranceMm) && areNear(vertex, next, toleranceMm)) continue;
    if (sidesBeyond(window, last) & sidesBeyond(window, vertex) & sidesBeyond(window, next)) continue;
    kept.push(vertex);
  }
  return kept;
}

/** An SVG path in the board's coordinates, for the non-zero fill rule. */
export function shapePath(shape: Shape, detail: Detail = EXACT): string {
  const perMm = 10 ** Math.min(6, Math.ceil(-Math.log10(detail.toleranceMm / 4)));
  const text = (vertex: Vertex): string =>
    `${Math.round(vertex[0] * perMm) / perMm} ${Math.round(vertex[1] * perMm) / perMm}`;
  return ringsOf(shape)
    .map((ring) => visibleVertices(ring, detail))
    .map((ring) => (ring.length < 3 ? '' : `M${ring.map(text).join(' ')}z`))
    .join('');
}

export const circlePath = (x: number, y: number, radius: number): string =>
  `M${x} ${y}m${-radius} 0a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0z`;

export const viasPath = (vias: readonly Via[], { window = EVERYWHERE }: Detail = EXACT): string =>
  vias
    .filter(({ x, y, diameter }) => {
      const [low, high] = [-diameter, diameter].map((by) => sidesBeyond(window, [x + by, y + by]));
      return (low & high) === 0;
    })
    .map(({ x, y, diameter }) => circlePath(x, y, diameter / 2))
    .join('');
