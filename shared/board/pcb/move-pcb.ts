import { mapShape, roundMm, type Vertex } from '../geometry/shape.ts';
import { portDirection, type Mask, type Pcb, type PcbPort } from './pcb.ts';

export type Move = (vertex: Vertex) => Vertex;

/** The board turned, mirrored, shifted or scaled in its plane. Widths follow the scale; drills do not. */
export function movePcb(pcb: Pcb, exactMove: Move): Pcb {
  const move: Move = (vertex) => {
    const [x, y] = exactMove(vertex);
    return [roundMm(x), roundMm(y)];
  };
  const origin = exactMove([0, 0]);
  const turned = (step: Vertex): Vertex => [exactMove(step)[0] - origin[0], exactMove(step)[1] - origin[1]];
  const scaled = (mm: number): number => roundMm(mm * Math.hypot(...turned([1, 0])));
  const at = ({ x, y }: { x: number; y: number }): { x: number; y: number } => {
    const moved = move([x, y]);
    return { x: moved[0], y: moved[1] };
  };
  const movePort = (port: PcbPort): PcbPort => {
    if (port.kind === 'probe') return { ...port, ...at(port) };
    const placed = { ...at(port), width: scaled(port.width) };
    if (port.kind === 'pads') return { ...port, ...placed, to: move(port.to) };
    const [dx, dy] = turned(portDirection(port));
    return { ...port, ...placed, directionDeg: roundMm((Math.atan2(dy, dx) * 180) / Math.PI + 360) % 360 };
  };
  const moveMask = (mask: Mask): Mask => ({ ...mask, openings: mapShape(mask.openings, move) });
  const { top, bottom } = pcb.masks;
  return {
    ...pcb,
    outline: mapShape(pcb.outline, move),
    layers: pcb.layers.map((layer) => ({ ...layer, copper: mapShape(layer.copper, move) })),
    masks: { ...(top && { top: moveMask(top) }), ...(bottom && { bottom: moveMask(bottom) }) },
    vias: pcb.vias.map((via) => ({ ...via, ...at(via) })),
    ports: pcb.ports.map(movePort),
    parts: pcb.parts.map((part) => ({ ...part, from: move(part.from), to: move(part.to), width: scaled(part.width) })),
  };
}

/** Anticlockwise, about the origin. */
export function turnPcb(pcb: Pcb, degrees: number): Pcb {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return movePcb(pcb, ([x, y]) => [cos * x - sin * y, sin * x + cos * y]);
}
