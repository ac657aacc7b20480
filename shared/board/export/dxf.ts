import type { Layout } from '../layout/layout.ts';
import { copperOutlines, rectCorners, type Corner } from './copper-outlines.ts';
import { smaRooms } from './sma-room.ts';

/** A group code and its value. */
type Group = readonly [number, string | number];

const MILLIMETRES = 4;

const point = ([x, y]: Corner): Group[] => [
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

const closedPolyline = (layer: string, corners: readonly Corner[]): Group[] => [
  [0, 'POLYLINE'],
  [8, layer],
  [66, 1],
  ...point([0, 0]),
  [70, 1],
  ...corners.flatMap((corner): Group[] => [[0, 'VERTEX'], [8, layer], ...point(corner)]),
  [0, 'SEQEND'],
  [8, layer],
];

/** DXF release 12, which every CAD and milling program reads. Each piece of copper is one closed outline, in mm. */
export function dxfDrawing(layout: Layout): string {
  const [x0, y0, x1, y1] = layout.board;
  const layers = [
    { name: 'TOP_COPPER', colour: 1, loops: copperOutlines(layout.copper) },
    { name: 'OUTLINE', colour: 7, loops: [rectCorners(layout.board)] },
    { name: 'SMA_KEEPOUT', colour: 3, loops: smaRooms(layout).map(rectCorners) },
  ];
  const groups: Group[] = [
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
      layers.flatMap(({ name, loops }) => loops.flatMap((corners) => closedPolyline(name, corners))),
    ),
    [0, 'EOF'],
  ];
  return groups.map(([code, value]) => `${String(code).padStart(3)}\n${value}\n`).join('');
}
