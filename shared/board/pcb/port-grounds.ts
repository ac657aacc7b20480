// What a port finds for a ground, shared by placing a port and by checking it.
import { piecesNear } from '../geometry/locator.ts';
import { leftOf, stepped, stretchesInside } from '../geometry/rays.ts';
import { distanceToShape, polygonHolds, ringArea, shapeArea, type Polygon, type Vertex } from '../geometry/shape.ts';
import { portDirection, type Pcb, type PcbPort } from './pcb.ts';

/** Planes are often pulled back from the board's edge, or cleared under a launch, by up to this. */
const PULL_BACK_MM = 2;
/** The widest clearance round a probe's pin, from its centre. */
const PROBE_REACH_MM = 5;
const LARGEST_PAD_MM2 = 20;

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
const layersFrom = (pcb: Pcb, layer: number): number[] =>
  [...pcb.layers.keys()]
    .filter((other) => other !== layer)
    .sort((a, b) => heightBetween(pcb, layer, a) - heightBetween(pcb, layer, b));

/** How far along the line from its end layer `ground` first has copper under it. */
function planeStartMm(pcb: Pcb, { at, inward }: LineSpot, ground: number): number {
  const stretch = stretchesInside(pcb.layers[ground].copper, at, inward).find(([, to]) => to > 0.01);
  return stretch ? Math.max(0, stretch[0]) : Infinity;
}

export const hasPlane = (pcb: Pcb, spot: LineSpot, ground: number): boolean =>
  planeStartMm(pcb, spot, ground) <= PULL_BACK_MM;

export const pieceAt = (pcb: Pcb, layer: number, at: Vertex): Polygon | undefined =>
  piecesNear(pcb.layers[layer].copper, at, 0).find((piece) => polygonHolds(piece, ...at));

/** The nearest other copper that runs beside the line's end, on its own layer. */
export function coplanarGround(pcb: Pcb, { at, inward, width, layer }: LineSpot): Polygon | undefined {
  const reachMm = width / 2 + Math.max(3, 2 * width);
  for (const alongMm of [0.02, 0.5, 1, PULL_BACK_MM]) {
    const middle = stepped(at, inward, alongMm);
    const beside = stretchesInside(piecesNear(pcb.layers[layer].copper, middle, reachMm), middle, leftOf(inward))
      .filter(([from, to]) => (from > 0 && from < reachMm) || (to < 0 && to > -reachMm))
      .map(([from, to]) => (from > 0 ? Math.min(from + 0.01, (from + to) / 2) : Math.max(to - 0.01, (from + to) / 2)))
      .sort((a, b) => Math.abs(a) - Math.abs(b));
    if (beside.length > 0) return pieceAt(pcb, layer, stepped(middle, leftOf(inward), beside[0]));
  }
  return undefined;
}

/** A connector's leg pads pass for a coplanar ground when the plane that they belong to is missing. */
export function isGroundedByPadAlone(pcb: Pcb, port: PcbPort): boolean {
  if (port.kind !== 'line' || port.ground !== port.layer) return false;
  const spot = { ...port, at: [port.x, port.y] as const, inward: portDirection(port) };
  const [line, pad] = [pieceAt(pcb, port.layer, stepped(spot.at, spot.inward, 0.02)), coplanarGround(pcb, spot)];
  if (!line || !pad || ringArea(pad.outer) > Math.min(LARGEST_PAD_MM2, ringArea(line.outer) / 10)) return false;
  return pcb.layers.length === 1 || !pcb.vias.some(({ x, y }) => polygonHolds(pad, x, y));
}

/** Copper under a line may be what it feeds, as when a connector on a patch's ground side leads to the probe. */
function isFedPlane(pcb: Pcb, spot: LineSpot, ground: number): boolean {
  const under = pieceAt(pcb, ground, stepped(spot.at, spot.inward, planeStartMm(pcb, spot, ground) + 0.01));
  const [line, beside] = [pieceAt(pcb, spot.layer, stepped(spot.at, spot.inward, 0.01)), coplanarGround(pcb, spot)];
  if (!under || !line || !beside || beside === line || shapeArea([beside]) < shapeArea([under])) return false;
  const joins = (piece: Polygon): boolean =>
    pcb.vias.some(({ x, y }) => polygonHolds(piece, x, y) && polygonHolds(under, x, y));
  return joins(line) && !joins(beside);
}

/** The nearest layer with copper under the line's end. Failing that, the line's own. */
export function groundOfLine(pcb: Pcb, spot: LineSpot): number {
  const layers = layersFrom(pcb, spot.layer);
  const starts = layers.map((ground) => planeStartMm(pcb, spot, ground));
  // Planes are pulled back unequally, but one that is cleared under the launch starts much later than the rest.
  const latestMm = Math.min(PULL_BACK_MM, Math.min(...starts) + 0.6);
  const nearest = layers.find((_, index) => starts[index] <= latestMm);
  return nearest === undefined || isFedPlane(pcb, spot, nearest) ? spot.layer : nearest;
}

/** The largest piece of a layer's copper that a connector at a pin could be soldered to. A lone pad is none. */
export function planeRoundPin(pcb: Pcb, layer: number, at: Vertex, except?: Polygon): Polygon | undefined {
  return piecesNear(pcb.layers[layer].copper, at, PROBE_REACH_MM)
    .filter((piece) => piece !== except && ringArea(piece.outer) > LARGEST_PAD_MM2)
    .sort((a, b) => ringArea(b.outer) - ringArea(a.outer))
    .find((piece) => distanceToShape([piece], ...at) < PROBE_REACH_MM);
}
