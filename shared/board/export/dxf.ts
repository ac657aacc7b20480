import { ringsOf, shapeBounds, type Ring, type Shape, type Vertex } from '../geometry/shape.ts';
import { boardFacts, factComments } from '../pcb/board-facts.ts';
import { layerName, type Pcb, type Via } from '../pcb/pcb.ts';
import { smaRooms } from './sma-room.ts';

/** A group code and its value. */
type Group = readonly [number, string | number];

const MILLIMETRES = 4;
const COMMENT = 999;

const point = ([x, y]: Vertex): Group[] => [
  [10, x.toFixed(6)],
  [20, y.toFixed(6)],
  [30, '0.0'],
];
const section = (name: string, groups: readonly Group[]): Group[] => [
  [0, 'SECTION'],
  [2, name],
  ...groups,
  [0, 'ENDSEC'],
];
const table = (name: string, entries: readonly Group[][]): Group[] => [
  [0, 'TABLE'],
  [2, name],
  [70, entries.length],
  ...entries.flatMap((entry): Group[] => [[0, name], ...entry]),
  [0, 'ENDTAB'],
];

const closedPolyline = (layer: string, corners: Ring): Group[] => [
  [0, 'POLYLINE'],
  [8, layer],
  [66, 1],
  ...point([0, 0]),
  [70, 1],
  ...corners.flatMap((corner): Group[] => [[0, 'VERTEX'], [8, layer], ...point(corner)]),
  [0, 'SEQEND'],
  [8, layer],
];

const circle = (layer: string, { x, y, diameter }: Via): Group[] => [
  [0, 'CIRCLE'],
  [8, layer],
  ...point([x, y]),
  [40, (diameter / 2).toFixed(7)],
];

interface Layer {
  readonly name: string;
  /** From AutoCAD's palette. */
  readonly colour: number;
  readonly entities: Group[];
}

const shapeLayer = (name: string, colour: number, shape: Shape): Layer => ({
  name,
  colour,
  entities: ringsOf(shape).flatMap((ring) => closedPolyline(name, ring)),
});

function layersOf(pcb: Pcb): Layer[] {
  const copperColours: Record<string, number | undefined> = { top: 1, bottom: 5 };
  return [
    ...pcb.layers.map(({ copper }, index) => {
      const name = layerName(index, pcb.layers.length);
      return shapeLayer(`${name.toUpperCase()}_COPPER`, copperColours[name] ?? 2, copper);
    }),
    shapeLayer('OUTLINE', 7, pcb.outline),
    shapeLayer('TOP_MASK', 6, pcb.masks.top?.openings ?? []),
    shapeLayer('BOTTOM_MASK', 4, pcb.masks.bottom?.openings ?? []),
    { name: 'DRILL', colour: 8, entities: pcb.vias.flatMap((via) => circle('DRILL', via)) },
    shapeLayer('SMA_KEEPOUT', 3, smaRooms(pcb)),
  ].filter(({ entities }, index) => index < pcb.layers.length || entities.length > 0);
}

/** DXF release 12, which every CAD and milling program reads. Each piece of copper, and each hole in one, is a closed outline in mm. */
export function dxfDrawing(pcb: Pcb, overEtch: number): string {
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const layers = layersOf(pcb);
  const groups: Group[] = [
    ...factComments(boardFacts(pcb, overEtch)).map((comment): Group => [COMMENT, comment]),
    ...section('HEADER', [
      [9, '$ACADVER'],
      [1, 'AC1009'],
      [9, '$INSUNITS'],
      [70, MILLIMETRES],
      [9, '$EXTMIN'],
      ...point([x0, y0]),
      [9, '$EXTMAX'],
      ...point([x1, y1]),
    ]),
    ...section('TABLES', [
      ...table('LTYPE', [
        [
          [2, 'CONTINUOUS'],
          [70, 0],
          [3, 'Solid line'],
          [72, 65],
          [73, 0],
          [40, '0.0'],
        ],
      ]),
      ...table(
        'LAYER',
        layers.map(({ name, colour }): Group[] => [
          [2, name],
          [70, 0],
          [62, colour],
          [6, 'CONTINUOUS'],
        ]),
      ),
    ]),
    ...section(
      'ENTITIES',
      layers.flatMap(({ entities }) => entities),
    ),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join('');
}
