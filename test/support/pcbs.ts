import { fillRings, subtract } from '#board/geometry/clipping.ts';
import { rectRing, rectShape } from '#board/geometry/shape.ts';
import { layerName } from '#board/pcb/pcb.ts';
import { RO3003 } from './fullwave.ts';

export const rects = (...list) => fillRings(list.map(rectRing));

export const disc = (x, y, radius, sides = 96) => {
  // The corners lie a little outside the circle, so that the area is true.
  const reach = radius * Math.sqrt((2 * Math.PI) / sides / Math.sin((2 * Math.PI) / sides));
  const corner = (_, step) => [
    x + reach * Math.cos((2 * Math.PI * step) / sides),
    y + reach * Math.sin((2 * Math.PI * step) / sides),
  ];
  return fillRings([Array.from({ length: sides }, corner)]);
};

export const linePort = (x, y, width, directionDeg = 90, more = {}) => ({
  ...{ kind: 'line', x, y, width, directionDeg, layer: 0, ground: 1, connector: 'none' },
  ...more,
});

/** `layers` are shapes from the top down, or 'plane' for the whole board. */
export function pcbFrom(bounds, layers, { thickness = 0, ...more } = {}) {
  const outline = rectShape(bounds);
  return {
    name: 'board',
    outline,
    layers: layers.map((copper, index) => ({
      name: layerName(index, layers.length),
      thickness,
      copper: copper === 'plane' ? outline : copper,
    })),
    ...{ dielectrics: [RO3003], masks: {}, vias: [], ports: [], parts: [] },
    ...more,
  };
}

/** A line along y between two ports. */
export const linePcb = (length, width, more = {}, port = {}) =>
  pcbFrom([-10, 0, 10, length], [rects([-width / 2, 0, width / 2, length]), 'plane'], {
    ports: [linePort(0, 0, width, 90, port), linePort(0, length, width, 270, port)],
    ...more,
  });

/** A disc patch fed from below, `offset` mm from its centre. */
export const probedDisc = (radius, offset, dielectric, connector = 'none') => {
  const bounds = [-radius - 10, -radius - 10, radius + 10, radius + 10];
  return pcbFrom(bounds, [disc(0, 0, radius), subtract(rectShape(bounds), disc(0, offset, 2.05, 32))], {
    dielectrics: [dielectric],
    ports: [{ kind: 'probe', x: 0, y: offset, width: 1.27, layer: 0, ground: 1, connector }],
  });
};
