// What a port finds for a ground, shared by placing a port and by checking it.
import { leftOf, stepped, stretchesInside } from '../geometry/rays.ts';
import { distanceToShape, polygonHolds, shapeArea, type Polygon, type Vertex } from '../geometry/shape.ts';
import type { Pcb } from './pcb.ts';

/** Planes are often pulled back from the board's edge, or cleared under a launch, by up to this. */
const PULL_BACK_MM = 2;
/** The widest clearance round a probe's pin, from its centre. */
const PROBE_REACH_MM = 5;

export interface LineSpot {
  readonly at: Vertex;
  readonly inward: Vertex;
  readonly width: number;
  readonly layer: number;
}

/** mm of dielectric between two layers. */
export const heightBetween = ({ dielectrics }: Pcb, a: number, b: number): number =>
  dielectrics.slice(Math.min(a, b), Math.max(a, b)).reduce((sum, { height }) => sum + height, 0);

/** The other layers, nearest first. */
export const layersFrom = (pcb: Pcb, layer: number): number[] =>
  [...pcb.layers.keys()]
    .filter((other) => other !== layer)
    .sort((a, b) => heightBetween(pcb, layer, a) - heightBetween(pcb, layer, b));

/** How far along the line from its end layer `ground` first has copper under it. */
export function planeStartMm(pcb: Pcb, { at, inward }: LineSpot, ground: number): number {
  const stretch = stretchesInside(pcb.layers[ground].copper, at, inward).find(([, to]) => to > 0.01);
  return stretch ? Math.max(0, stretch[0]) : Infinity;
}

export const hasPlane = (pcb: Pcb, spot: LineSpot, ground: number): boolean =>
  planeStartMm(pcb, spot, ground) <= PULL_BACK_MM;

/** Whether other copper runs beside the line's end, on its own layer. */
export function hasCoplanarGround(pcb: Pcb, { at, inward, width, layer }: LineSpot): boolean {
  const reachMm = width / 2 + Math.max(3, 2 * width);
  return [0.02, 0.5, 1, PULL_BACK_MM].some((alongMm) =>
    stretchesInside(pcb.layers[layer].copper, stepped(at, inward, alongMm), leftOf(inward)).some(
      ([from, to]) => (from > 0 && from < reachMm) || (to < 0 && to > -reachMm),
    ),
  );
}

/** The nearest layer with copper under the line's end. Failing that, the line's own. */
export function groundOfLine(pcb: Pcb, spot: LineSpot): number {
  const layers = layersFrom(pcb, spot.layer);
  const starts = layers.map((ground) => planeStartMm(pcb, spot, ground));
  // Planes are pulled back unequally, but one that is cleared under the launch starts much later than the rest.
  const latestMm = Math.min(PULL_BACK_MM, Math.min(...starts) + 0.6);
  return layers.find((_, index) => starts[index] <= latestMm) ?? spot.layer;
}

export const pieceAt = (pcb: Pcb, layer: number, [x, y]: Vertex): Polygon | undefined =>
  pcb.layers[layer].copper.find((piece) => polygonHolds(piece, x, y));

/** The largest piece of a layer's copper that a connector at a pin could be soldered to. */
export function planeRoundPin(pcb: Pcb, layer: number, [x, y]: Vertex): Polygon | undefined {
  const near = pcb.layers[layer].copper.filter((piece) => distanceToShape([piece], x, y) < PROBE_REACH_MM);
  return near.sort((a, b) => shapeArea([b]) - shapeArea([a]))[0];
}
