import { fillRings } from '../geometry/clipping.ts';
import { rectRing, rectShape } from '../geometry/shape.ts';
import type { LinePort, Pcb } from '../pcb/pcb.ts';
import { portSide } from './check-layout.ts';
import type { Layout, Port } from './layout.ts';

function linePort(layout: Layout, port: Port): LinePort {
  const { axis, inward } = portSide(layout, port);
  const { x, y, width } = port;
  const directionDeg = 90 * axis + (inward > 0 ? 0 : 180);
  return { kind: 'line', x, y, width, layer: 0, ground: 1, directionDeg, connector: layout.connector ?? 'none' };
}

export function layoutToPcb(layout: Layout): Pcb {
  const { permittivity, height, lossTangent, copperThickness: thickness = 0 } = layout.substrate;
  const outline = rectShape(layout.board);
  return {
    name: layout.name,
    outline,
    layers: [
      { name: 'top', thickness, copper: fillRings(layout.copper.map(rectRing)) },
      { name: 'bottom', thickness, copper: outline },
    ],
    dielectrics: [{ height, permittivity, lossTangent }],
    masks: {},
    vias: [],
    ports: layout.ports.map((port) => linePort(layout, port)),
    parts: [],
    ...(layout.band && { band: layout.band }),
  };
}
