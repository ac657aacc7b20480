import { fillRings, intersect, subtract, unite } from '#board/geometry/clipping.ts';
import { rectShape } from '#board/geometry/shape.ts';
import { USUAL_MASK, type Pcb } from '#board/pcb/pcb.ts';

export const disc = (x: number, y: number, radius: number, sides = 48) =>
  fillRings([
    Array.from({ length: sides }, (_, n) => (2 * Math.PI * n) / sides).map((angle) => [
      x + radius * Math.cos(angle),
      y + radius * Math.sin(angle),
    ]),
  ]);

const ring = (x, y, inner, outer) => subtract(disc(x, y, outer), disc(x, y, inner));
const outline = subtract(
  fillRings([
    [
      [-15, 0],
      [15, 0],
      [15, 25],
      [10, 30],
      [-15, 30],
    ],
  ]),
  disc(-11, 26, 1.5),
);
const plane = subtract(intersect(outline, rectShape([-15, 0, 15, 28])), disc(0, 20, 1.5));

/** Four layers with a cut-out, rings within rings, a blind via, one mask, parts and three kinds of port. */
export const SAMPLE_PCB: Pcb = {
  name: 'sample ü',
  outline,
  layers: [
    unite(
      disc(0, 20, 1),
      ring(0, 20, 2, 3),
      ring(0, 20, 4, 5.5),
      rectShape([-0.5, 0, 0.5, 8]),
      rectShape([-0.5, 8.6, 0.5, 15]),
      rectShape([1.1, 6, 3, 7]),
      rectShape([8, 12, 9, 13]),
      rectShape([10, 12, 12, 13]),
    ),
    plane,
    subtract(plane, rectShape([-12, 4, -6, 9])),
    plane,
  ].map((copper, n) => ({ name: ['top', 'inner1', 'inner2', 'bottom'][n], thickness: n % 3 ? 0.018 : 0.035, copper })),
  dielectrics: [
    { name: 'RO4450F', height: 0.5, permittivity: 3.52, lossTangent: 0.004 },
    { height: 0.6, permittivity: 4.4, lossTangent: 0.02 },
    { height: 0.5, permittivity: 4.1, lossTangent: 0.015 },
  ],
  masks: { top: { ...USUAL_MASK, openings: unite(rectShape([-6, 0, 6, 6]), disc(0, 20, 1.1)) } },
  vias: [
    { x: 0, y: 20, diameter: 1.27 },
    { x: 11.5, y: 12.5, diameter: 0.3 },
    { x: 2.5, y: 6.5, diameter: 0.3, span: [0, 1] },
  ],
  ports: [
    { kind: 'line', x: 0, y: 0, width: 1, layer: 0, ground: 1, directionDeg: 90, connector: 'edge-sma' },
    { kind: 'probe', x: 0, y: 20, width: 1.27, layer: 0, ground: 3, connector: 'probe' },
    { kind: 'pads', x: 8.5, y: 12.5, to: [10.5, 12.5], width: 1, layer: 0 },
  ],
  parts: [
    { ref: 'L1', layer: 0, from: [0, 7.7], to: [0, 8.9], width: 1, fitted: { kind: 'L', value: 2.2e-9, ohms: 0.3 } },
    { ref: 'C1', layer: 0, from: [0.2, 6.5], to: [1.4, 6.5], width: 1, fitted: { kind: 'C', value: 0.8e-12 } },
  ],
  band: { startHz: 2.4e9, stopHz: 2.5e9 },
};
