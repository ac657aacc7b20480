import { UserError } from '#base/user-error.ts';
import { intersect } from '../geometry/clipping.ts';
import { rectShape, SAME_MM, type Rect, type Vertex } from '../geometry/shape.ts';
import type { Mask, Pcb } from './pcb.ts';

/** The part of the board inside a rectangle. Vias, ports and parts that are not wholly inside it go. */
export function cropPcb(pcb: Pcb, rect: Rect): Pcb {
  const window = rectShape(rect);
  const outline = intersect(pcb.outline, window);
  if (outline.length === 0)
    throw new UserError(
      'board.crop',
      `Nothing of the board lies in [${rect.join(', ')}]. Crop to a part of the board.`,
    );
  const holds = ([x, y]: Vertex, marginMm = -SAME_MM): boolean =>
    Math.min(x - rect[0], y - rect[1], rect[2] - x, rect[3] - y) >= marginMm;
  const cropMask = (mask: Mask): Mask => ({ ...mask, openings: intersect(mask.openings, window) });
  const { top, bottom } = pcb.masks;
  return {
    ...pcb,
    outline,
    layers: pcb.layers.map((layer) => ({ ...layer, copper: intersect(layer.copper, window) })),
    masks: { ...(top && { top: cropMask(top) }), ...(bottom && { bottom: cropMask(bottom) }) },
    vias: pcb.vias.filter(({ x, y, diameter }) => holds([x, y], diameter / 2)),
    ports: pcb.ports.filter((port) => holds([port.x, port.y]) && (port.kind !== 'pads' || holds(port.to))),
    parts: pcb.parts.filter(({ from, to }) => holds(from) && holds(to)),
  };
}
