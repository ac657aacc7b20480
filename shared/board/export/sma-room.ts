import { intersect } from '../geometry/clipping.ts';
import { leftOf, stepped, stretchAt } from '../geometry/rays.ts';
import { polygonHolds, shapeArea, shapeHolds, type Shape, type Vertex } from '../geometry/shape.ts';
import { portDirection, type LinePort, type Pcb } from '../pcb/pcb.ts';
import { SMA_JACK } from '../pcb/sma-jack.ts';
import { substrateOf } from '../pcb/stack-up.ts';

/** What an edge SMA's flange and legs take of the board, with room for solder. */
const ROOM = { widthMm: 12, depthMm: 6 } as const;

const ON_EDGE_MM = 1e-3;
const SLIVER_MM2 = 1e-4;

/** How far behind a port the board ends. */
const setBackMm = ({ outline }: Pcb, port: LinePort): number =>
  -(stretchAt(outline, [port.x, port.y], portDirection(port))?.[0] ?? 0);

/** A bare port on the board's edge needs a connector too, once the board is made. */
export const takesEdgeSma = (pcb: Pcb, port: LinePort): boolean =>
  port.connector === 'edge-sma' || setBackMm(pcb, port) < ON_EDGE_MM;

const smaPorts = (pcb: Pcb): LinePort[] =>
  pcb.ports.filter((port) => port.kind === 'line').filter((port) => takesEdgeSma(pcb, port));

/** The strip at a port from `from` to `to` mm left of its centre line, as deep as the connector's legs need. */
function besidePort(pcb: Pcb, port: LinePort, from: number, to: number): Shape {
  const inward = portDirection(port);
  const edge = stepped([port.x, port.y], inward, -setBackMm(pcb, port));
  const at = (depth: number, left: number): Vertex => stepped(stepped(edge, inward, depth), leftOf(inward), left);
  return [{ outer: [at(0, from), at(ROOM.depthMm, from), at(ROOM.depthMm, to), at(0, to)], holes: [] }];
}

const roomAt = (pcb: Pcb, port: LinePort): Shape => besidePort(pcb, port, -ROOM.widthMm / 2, ROOM.widthMm / 2);
const meet = (a: Shape, b: Shape): boolean => shapeArea(intersect(a, b)) > SLIVER_MM2;

/** Where each connector sits. */
export const smaRooms = (pcb: Pcb): Shape => smaPorts(pcb).flatMap((port) => intersect(roomAt(pcb, port), pcb.outline));

/** Whether the legs on the strip's side would land on the strip, or on other copper that is neither ground nor their pad. */
function legsShort(pcb: Pcb, port: LinePort, legs: Shape): boolean {
  const [x, y] = stepped([port.x, port.y], portDirection(port), ON_EDGE_MM);
  return pcb.layers[port.layer].copper.some((piece) => {
    if (!meet([piece], legs)) return false;
    const inRoom = intersect([piece], roomAt(pcb, port));
    if (inRoom.some((part) => polygonHolds(part, x, y) && meet([part], legs))) return true;
    const isGround = port.ground === port.layer || pcb.vias.some((via) => shapeHolds([piece], via.x, via.y));
    return !isGround && shapeArea(inRoom) < shapeArea([piece]) / 2;
  });
}

function portWarning(pcb: Pcb, port: LinePort, number: number): string[] {
  const [inner, outer] = [SMA_JACK.legFrom, SMA_JACK.flangeWidth / 2];
  const legs = [besidePort(pcb, port, inner, outer), besidePort(pcb, port, -outer, -inner)];
  if (legsShort(pcb, port, legs.flat()))
    return [
      `At port ${number}, copper lies under the upper ground legs of an edge SMA. Cut those legs off, or they will short it.`,
    ];
  if (legs.some((leg) => !meet(leg, pcb.outline)))
    return [
      `Port ${number} is too near the board's side for a ${SMA_JACK.flangeWidth} mm edge SMA. Use a narrower connector.`,
    ];
  const mask = port.layer === 0 ? pcb.masks.top : pcb.masks.bottom;
  if (mask && !meet(mask.openings, besidePort(pcb, port, -port.width / 2, port.width / 2)))
    return [`At port ${number}, solder mask covers the strip. Scrape it off before soldering the connector.`];
  return [];
}

/** Why the common connector would not fit this board. */
export function smaWarnings(pcb: Pcb): string[] {
  const ports = smaPorts(pcb);
  const warnings = ports.flatMap((port) => portWarning(pcb, port, pcb.ports.indexOf(port) + 1));
  const { height } = substrateOf(pcb);
  if (ports.length > 0 && (height > SMA_JACK.slot || height < SMA_JACK.slot - 0.4))
    warnings.push(`The common edge SMA is made for 1.6 mm boards. Choose one for ${height} mm.`);
  return warnings;
}
