import { UserError } from '#base/user-error.ts';
import { grow, intersect, subtract } from '../geometry/clipping.ts';
import { SEAM_MM } from '../geometry/seams.ts';
import { nearestEdgePoint, roundMm, shapeHolds, type Shape } from '../geometry/shape.ts';
import { portDirection, type Pcb, type PcbPort } from './pcb.ts';

const ON_OUTLINE_MM = 1e-3;

/** The board with `overEtchMm` lost from each copper edge (gained, if negative). Copper that the outline cuts still reaches it. */
export function etchPcb(pcb: Pcb, overEtchMm: number): Pcb {
  if (overEtchMm === 0) return pcb;
  const { outline } = pcb;
  // No etchant gets into a seam, so it does not widen.
  const etched = (copper: Shape): Shape =>
    overEtchMm < 0
      ? intersect(grow(copper, -overEtchMm), outline)
      : subtract(outline, grow(grow(subtract(outline, copper), -SEAM_MM / 2), overEtchMm + SEAM_MM / 2));
  const layers = pcb.layers.map((layer) => ({ ...layer, copper: etched(layer.copper) }));

  function etchedPort(port: PcbPort): PcbPort {
    if (port.kind !== 'line') return port;
    const width = roundMm(port.width - 2 * overEtchMm);
    const [dx, dy] = portDirection(port);
    const endsHere =
      nearestEdgePoint(outline, port.x, port.y).distanceMm > ON_OUTLINE_MM &&
      !shapeHolds(pcb.layers[port.layer].copper, port.x - ON_OUTLINE_MM * dx, port.y - ON_OUTLINE_MM * dy);
    const shiftMm = endsHere ? overEtchMm : 0;
    return { ...port, width, x: roundMm(port.x + shiftMm * dx), y: roundMm(port.y + shiftMm * dy) };
  }

  const ports = pcb.ports.map(etchedPort);
  if (ports.some((port) => port.width <= 0 || layers[port.layer].copper.length === 0)) {
    throw new UserError(
      'layout.etched-away',
      `An over-etch of ${overEtchMm} mm removes the feed line. Give a smaller overEtch.`,
    );
  }
  return { ...pcb, layers, ports };
}
