import { fillRings } from '#board/geometry/clipping.ts';
import { rectRing, rectShape, type Rect } from '#board/geometry/shape.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';

/** The two-layer reference antenna, with its arm ending at `armEndX`. */
export function invertedF(armEndX = 30): ImportedBoard {
  const strips: Rect[] = [
    [9, 0, 10.9, 55],
    [4, 55, armEndX, 56.5],
    [4, 44.5, 5.5, 55],
  ];
  return importedBoard({
    name: 'inverted-f',
    pcb: {
      name: 'inverted-f',
      outline: rectShape([0, 0, 40, 60]),
      layers: [
        { name: 'top', thickness: 0, copper: fillRings(strips.map(rectRing)) },
        { name: 'bottom', thickness: 0, copper: rectShape([0, 0, 40, 48]) },
      ],
      dielectrics: [{ height: 1, permittivity: 4.3, lossTangent: 0.002 }],
      masks: {},
      vias: [{ x: 4.75, y: 45.5, diameter: 0.6 }],
      ports: [{ kind: 'line', x: 9.95, y: 0, width: 1.9, layer: 0, ground: 1, directionDeg: 90, connector: 'none' }],
      parts: [],
    },
  });
}
