import { piecesNear } from '../geometry/locator.ts';
import { UserError } from '#base/user-error.ts';
import { distanceBetween, leftOf, stepped, stretchAt, stretchesInside, unitStep } from '../geometry/rays.ts';
import { distanceToShape, nearestEdgePoint, roundMm, shapeHolds, type Shape, type Vertex } from '../geometry/shape.ts';
import type { LumpedPart, Pcb } from './pcb.ts';

export type PadPair = Pick<LumpedPart, 'layer' | 'from' | 'to' | 'width'>;

/** A point this near to copper is taken to mean it. */
const SNAP_MM = 0.5;
const INSIDE_MM = 0.02;

function onCopper(copper: Shape, point: Vertex, other: Vertex): Vertex {
  if ([-1e-3, 1e-3].every((mm) => shapeHolds(copper, ...stepped(point, unitStep(other, point), mm)))) return point;
  const edge = nearestEdgePoint(copper, ...point);
  const [x, y] = stepped(
    edge.point,
    edge.distanceMm > 1e-3 ? unitStep(point, edge.point) : unitStep(other, point),
    INSIDE_MM,
  );
  return distanceToShape(copper, x, y) === 0 ? [roundMm(x), roundMm(y)] : point;
}

function hasGap(copper: Shape, from: Vertex, to: Vertex): boolean {
  const length = distanceBetween(from, to);
  return !stretchesInside(copper, from, unitStep(from, to)).some(([start, end]) => start <= 0 && end >= length);
}

/** The layer, the terminals and the width of whatever bridges the pads at two points. */
export function padPair(pcb: Pcb, a: Vertex, b: Vertex, only?: number): PadPair {
  if (distanceBetween(a, b) < 0.01)
    throw new UserError('pads.same', `Both pads are at (${a.join(', ')}). Give a point on each of two pads.`);
  const last = pcb.layers.length - 1;
  const choices = pcb.layers.flatMap((each, layer) => {
    if ((only ?? layer) !== layer) return [];
    const copper = piecesNear(each.copper, a, distanceBetween(a, b) + SNAP_MM);
    const missMm = Math.max(distanceToShape(copper, ...a), distanceToShape(copper, ...b));
    if (!(missMm <= SNAP_MM)) return [];
    const [from, to] = [onCopper(copper, a, b), onCopper(copper, b, a)];
    const cost = missMm + (hasGap(copper, from, to) ? 0 : 10) + (layer === 0 || layer === last ? 0 : 20);
    return { layer, from, to, cost };
  });
  const best = choices.sort((one, other) => one.cost - other.cost).at(0);
  if (!best) {
    throw new UserError(
      'pads.off-copper',
      `No layer has copper at both (${a.join(', ')}) and (${b.join(', ')}). Give a point on each of two pads.`,
    );
  }
  const { layer, from, to } = best;
  const [along, length] = [unitStep(from, to), distanceBetween(from, to)];
  const widthAt = (point: Vertex): number => {
    const copper = piecesNear(pcb.layers[layer].copper, point, 0);
    const [across, deep] = [leftOf(along), along].map((step) => {
      const stretch = stretchAt(copper, point, step);
      return stretch ? stretch[1] - stretch[0] : Infinity;
    });
    // In a plane there is no pad to measure. A pad that a trace leaves sideways is about as wide as it is deep.
    return across > Math.max(4, length) ? Infinity : across > 2 * deep ? deep : across;
  };
  const narrowest = Math.min(widthAt(from), widthAt(to));
  const width = narrowest === Infinity ? Math.min(1, length) : narrowest;
  return { layer, from, to, width: roundMm(Math.max(0.05, width)) };
}
