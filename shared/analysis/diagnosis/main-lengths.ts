import { greatest } from 'd3-array';
import { grow } from '#board/geometry/clipping.ts';
import { polygonHolds, shapeArea, shapeBounds, type Polygon, type Shape } from '#board/geometry/shape.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import type { LengthChange } from './diagnosis.ts';

function sizeOf(shape: Shape): [number, number] {
  const [x0, y0, x1, y1] = shapeBounds(shape);
  return [x1 - x0, y1 - y0];
}

const largest = (shape: Shape): Polygon | undefined => greatest(shape, (piece) => shapeArea([piece]));

/** The size, along the feed and across it, of what can be told by eye: a patch, or else the largest piece of copper. */
function copperLengths(pcb: Pcb): (readonly [string, number])[] {
  const [port] = pcb.ports;
  const isGround = (piece: Polygon): boolean =>
    sizeOf([piece]).every((mm, axis) => mm > 0.9 * sizeOf(pcb.outline)[axis]) ||
    pcb.vias.filter(({ x, y }) => polygonHolds(piece, x, y)).length > 5;
  const piece = largest(pcb.layers[port.layer].copper.filter((one) => !isGround(one)));
  if (!piece) return [];
  // Shrinking and growing again leaves what is much wider than the feed.
  const body = largest(grow(grow([piece], -0.75 * port.width), 0.75 * port.width));
  if (body && pcb.ports.length === 1 && port.kind === 'line') {
    const [length, width] = sizeOf([body]);
    if (shapeArea([body]) > 0.7 * Math.max(length * width, shapeArea([piece])))
      return [
        ['Patch length', length],
        ['Patch width', width],
      ];
  }
  return [['Largest copper’s length', Math.max(...sizeOf([piece]))]];
}

function mainLengths(drawn: Pcb): Map<string, number> {
  const [port] = drawn.ports;
  const pcb = port.kind === 'line' ? turnPcb(drawn, -port.directionDeg) : drawn;
  const [length, width] = sizeOf(pcb.outline);
  const ofCopper = copperLengths(pcb).filter(([, mm]) => mm < 0.98 * Math.max(length, width));
  return new Map([...ofCopper, ['Board length', length], ['Board width', width]]);
}

/** A few lengths that are easy to check, where they differ between a board and the next. */
export function changedLengths(now: Pcb, next: Pcb): LengthChange[] {
  const wanted = mainLengths(next);
  return [...mainLengths(now)]
    .map(([label, mm]) => ({ label, from: Number(mm.toFixed(3)), to: Number((wanted.get(label) ?? mm).toFixed(3)) }))
    .filter(({ from, to }) => from !== to);
}
