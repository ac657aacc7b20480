import {
  nearestEdgePoint,
  polygonHolds,
  ringBounds,
  shapeArea,
  shapeBounds,
  type Polygon,
  type Rect,
  type Vertex,
} from '#board/geometry/shape.ts';
import { portDirection, viaSpan, type Pcb, type Via } from '#board/pcb/pcb.ts';

/** One connected piece of copper on one layer. */
export interface Island {
  readonly layer: number;
  readonly polygon: Polygon;
  readonly bounds: Rect;
  readonly vias: Via[];
  /** Islands that a via or a fitted part joins it to. */
  readonly joined: Set<Island>;
  /** A ground plane or a stitched pour, which carries field only beside the circuit and at its open edges. */
  isPlane: boolean;
  /** A port drives it. */
  isDriven: boolean;
}

const LEAST_STITCHES = 6;
/** A port's point may miss its copper by this much. */
const SLACK_MM = 0.05;
/** A coplanar line's grounds are looked for this far from it. */
const BESIDE_MM = 1;

export const diagonalMm = ([x0, y0, x1, y1]: Rect): number => Math.hypot(x1 - x0, y1 - y0);

const within = ([x0, y0, x1, y1]: Rect, [x, y]: Vertex, slackMm = 0): boolean =>
  x >= x0 - slackMm && x <= x1 + slackMm && y >= y0 - slackMm && y <= y1 + slackMm;

export const islandAt = (islands: readonly Island[], layer: number, point: Vertex): Island | undefined =>
  islands.find(
    (island) => island.layer === layer && within(island.bounds, point) && polygonHolds(island.polygon, ...point),
  );

/** The nearest island within `reachMm`. */
function islandNear(islands: readonly Island[], layer: number, point: Vertex, reachMm: number): Island | undefined {
  let nearest = islandAt(islands, layer, point);
  if (nearest) return nearest;
  for (const island of islands) {
    if (island.layer !== layer || !within(island.bounds, point, reachMm)) continue;
    const { distanceMm } = nearestEdgePoint([island.polygon], ...point);
    if (distanceMm <= reachMm) [nearest, reachMm] = [island, distanceMm];
  }
  return nearest;
}

/** Vias all over it, or close together along it. One row at one end makes a resonator instead. */
function isStitched({ vias, bounds, polygon }: Island, stitchMm: number): boolean {
  if (vias.length < LEAST_STITCHES) return false;
  const spread = ringBounds(vias.map(({ x, y }) => [x, y]));
  if ([0, 1].every((axis) => spread[axis + 2] - spread[axis] > 0.4 * (bounds[axis + 2] - bounds[axis]))) return true;
  const held = polygon.outer.filter(([x, y]) => vias.some((via) => Math.hypot(via.x - x, via.y - y) < stitchMm));
  return held.length > 0.75 * polygon.outer.length;
}

/** The board's copper in pieces, with how they are joined. Copper within `stitchMm` of a via cannot ring. */
export function islandsOf(pcb: Pcb, stitchMm: number): Island[] {
  const islands = pcb.layers.flatMap(({ copper }, layer) =>
    copper.map((polygon): Island => {
      const bounds = ringBounds(polygon.outer);
      return { layer, polygon, bounds, vias: [], joined: new Set(), isPlane: false, isDriven: false };
    }),
  );
  const join = (found: readonly (Island | undefined)[]): Island[] => {
    const group = found.filter((island) => island !== undefined);
    for (const island of group) for (const other of group) if (other !== island) island.joined.add(other);
    return group;
  };
  for (const via of pcb.vias) {
    const [upper, lower] = viaSpan(pcb, via);
    const layers = Array.from({ length: lower - upper + 1 }, (_, index) => upper + index);
    for (const island of join(layers.map((layer) => islandAt(islands, layer, [via.x, via.y])))) island.vias.push(via);
  }
  for (const { layer, from, to, fitted } of pcb.parts)
    if (fitted) join([from, to].map((point) => islandNear(islands, layer, point, SLACK_MM)));

  const boardMm = diagonalMm(shapeBounds(pcb.outline));
  const boardMm2 = shapeArea(pcb.outline);
  for (const island of islands) {
    const isInner = island.layer > 0 && island.layer < pcb.layers.length - 1;
    island.isPlane = isStitched(island, stitchMm) || (isInner && shapeArea([island.polygon]) > boardMm2 / 2);
  }
  for (const port of pcb.ports) {
    const [dx, dy] = port.kind === 'line' ? portDirection(port) : [0, 0];
    const point: Vertex = [port.x + SLACK_MM * dx, port.y + SLACK_MM * dy];
    const driven = [point, ...(port.kind === 'pads' ? [port.to] : [])].map((at) =>
      islandNear(islands, port.layer, at, port.width),
    );
    for (const island of driven) if (island) island.isDriven = true;
    if (port.kind === 'pads') continue;
    if (port.ground === port.layer) {
      const asideMm = port.width / 2 + BESIDE_MM;
      for (const side of [-1, 1]) {
        const beside: Vertex = [
          port.x + BESIDE_MM * dx - side * asideMm * dy,
          port.y + BESIDE_MM * dy + side * asideMm * dx,
        ];
        const ground = islandNear(
          islands.filter(({ isDriven }) => !isDriven),
          port.layer,
          beside,
          2 * BESIDE_MM,
        );
        if (ground) ground.isPlane = true;
      }
      continue;
    }
    // A probe's own pad is not its ground.
    const large = islands.filter(({ bounds }) => diagonalMm(bounds) > boardMm / 5);
    const ground = islandNear(large, port.ground, point, 5);
    if (ground) ground.isPlane = true;
  }
  return islands;
}
