import { unite } from '#board/geometry/clipping.ts';
import { rectShape, type Rect, type Vertex } from '#board/geometry/shape.ts';
import { importedBoard } from '#board/pcb/imported-board.ts';
import type { LumpedPart } from '#board/pcb/pcb.ts';

const copper = (...rects: Rect[]) => unite(...rects.map(rectShape));
const part = (ref: string, from: Vertex, to: Vertex): LumpedPart => ({
  ref,
  layer: 0,
  from,
  to,
  width: 0.5,
  fitted: null,
});

/** An inverted-F, whose arm is joined to ground, behind the pads of a pi network. R9 has nothing to do with it. */
export const PI_BOARD = importedBoard({
  name: 'tag',
  pcb: {
    name: 'tag',
    outline: rectShape([0, 0, 30, 28]),
    layers: [
      {
        name: 'top',
        thickness: 0.035,
        copper: copper(
          [9.5, 0, 10.5, 12],
          [9.5, 12.5, 10.5, 26],
          [0, 0, 9.2, 20],
          [10.8, 0, 30, 20],
          [4, 20, 5, 26],
          [4, 25, 28, 26],
        ),
      },
      { name: 'bottom', thickness: 0.035, copper: rectShape([0, 0, 30, 20]) },
    ],
    dielectrics: [{ height: 0.6, permittivity: 4.4, lossTangent: 0.02 }],
    masks: {},
    vias: [8, 12].flatMap((x) => [2, 11, 14, 19].map((y) => ({ x, y, diameter: 0.3 }))),
    ports: [{ kind: 'line', x: 10, y: 0, width: 1, layer: 0, ground: 1, directionDeg: 90, connector: 'edge-sma' }],
    parts: [
      part('C2', [11.1, 13], [10.2, 13]),
      part('R9', [20, 5], [21, 5]),
      { ...part('L1', [10, 12.7], [10, 11.8]), fitted: { kind: 'R', value: 0 } },
      part('C1', [10.2, 11.2], [11.1, 11.2]),
    ],
  },
});
