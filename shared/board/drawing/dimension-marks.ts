import { designParts } from '../filtenna/design-parts.ts';
import { cutName, dimension, dimensionNames, gapName, type Design } from '../filtenna/design.ts';
import type { DimensionName } from '../filtenna/parameters.ts';
import type { Rect } from '../layout/layout.ts';
import type { Point } from '#base/math/plane.ts';
import { bounds, pagePoint } from './page.ts';

/** Where one dimension is measured, on the page. */
export interface DimensionMark {
  readonly name: DimensionName;
  readonly valueMm: number;
  readonly from: Point;
  readonly to: Point;
  /** The copper that the dimension shapes. */
  readonly rects: readonly Rect[];
}

type Ends = Pick<DimensionMark, 'from' | 'to'>;
type Place = Ends & Pick<DimensionMark, 'rects'>;
type Places = Partial<Record<DimensionName, Place>>;
type Copper = (...partNames: string[]) => Rect[];

const onPage = (x: number, y: number): Point => pagePoint('turned', [x, y]);
const across = (y: number, x0: number, x1: number): Ends => ({ from: onPage(x0, y), to: onPage(x1, y) });
const along = (x: number, y0: number, y1: number): Ends => ({ from: onPage(x, y0), to: onPage(x, y1) });
const middleX = ([x0, , x1]: Rect): number => (x0 + x1) / 2;
const middleY = ([, y0, , y1]: Rect): number => (y0 + y1) / 2;
const sizeAcross = (box: Rect, rects: readonly Rect[]): Place => ({ ...across(middleY(box), box[0], box[2]), rects });
const sizeAlong = (box: Rect, rects: readonly Rect[]): Place => ({ ...along(middleX(box), box[1], box[3]), rects });

function filterPlaces(design: Design, copper: Copper): Places {
  const feeders = copper('input feeder', 'output feeder');
  const [input, output] = copper('input coupled line', 'output coupled line');
  const hairpins = Array.from({ length: design.hairpins }, (_, index) => copper(`hairpin ${index + 1}`));
  const boxes = hairpins.map(bounds);
  const [firstLeg, secondLeg] = hairpins[0];
  const [bend, uncutEnd] = [firstLeg[0], firstLeg[0] + dimension(design, 'resX1')];
  const [feeder, all] = [feeders[0], hairpins.flat()];
  const places: Places = {
    feedL: sizeAlong(feeder, feeders),
    feedW: sizeAcross(feeder, feeders),
    feedX: { ...across(feeder[3], bend, feeder[0]), rects: [feeder, ...hairpins[0]] },
    inputX: { ...across(middleY(feeder), 0, middleX(feeder)), rects: [feeder, input, ...all] },
    portL: sizeAcross(input, [input]),
    portW: sizeAlong(input, [input, output]),
    portOutL: sizeAcross(output, [output]),
    d: { ...along(middleX(input), input[3], firstLeg[1]), rects: [input, ...hairpins[0]] },
    dOut: { ...along(middleX(output), boxes.at(-1)![3], output[1]), rects: [output, ...hairpins.at(-1)!] },
    resX1: { ...across(middleY(firstLeg), bend, uncutEnd), rects: all },
    resW: sizeAlong(secondLeg, all),
    resG: { ...along(middleX(firstLeg), firstLeg[3], secondLeg[1]), rects: all },
  };
  hairpins.forEach((rects, index) => {
    const leg = rects[1];
    const ends = index % 2 === 0 ? across(middleY(leg), leg[2], uncutEnd) : across(middleY(leg), bend, leg[0]);
    places[cutName(index)] = { ...ends, rects };
    if (index === hairpins.length - 1) return;
    const gap = along(middleX(leg), leg[3], boxes[index + 1][1]);
    places[gapName(index)] = { ...gap, rects: [...rects, ...hairpins[index + 1]] };
  });
  return places;
}

function antennaPlaces(design: Design, copper: Copper, board: Rect): Places {
  const [line] = copper('antenna line');
  const patch = copper('patch');
  const box = bounds(patch);
  const places: Places = {
    AfeedL: sizeAlong(line, [line]),
    AfeedW: sizeAcross(line, [line]),
    patchX1: { ...across(0.25 * box[1] + 0.75 * box[3], box[0], box[2]), rects: patch },
    patchY1: { ...along(box[2] / 2, box[1], box[3]), rects: patch },
    margin: { ...along(0, box[3], board[3]), rects: [] },
  };
  for (const matching of copper('matching line')) {
    places.AefeedL = sizeAlong(matching, [matching]);
    places.AefeedW = sizeAcross(matching, [matching]);
  }
  for (const [name, part] of [
    ['stub', 'first stub'],
    ['stub1', 'second stub'],
  ] as const) {
    for (const stub of copper(part)) {
      places[`${name}L`] = sizeAcross(stub, [stub]);
      places[`${name}W`] = sizeAlong(stub, [stub]);
      places[`${name}Y`] = { ...along(middleX(stub), line[1], middleY(stub)), rects: [stub] };
    }
  }
  if (dimension(design, 'insetL') > 0) {
    const [, inset] = patch;
    places.insetL = sizeAlong(inset, patch);
    places.insetG = { ...across(middleY(inset), inset[2], inset[2] + dimension(design, 'insetG')), rects: patch };
  }
  return places;
}

/** A mark for each dimension whose part is on the board. */
export function dimensionMarks(design: Design): DimensionMark[] {
  const { parts, board } = designParts(design);
  const copper: Copper = (...names) => parts.filter((part) => names.includes(part.name)).flatMap((part) => part.rects);
  const places: Places = {
    ...(design.topology !== 'patch' && filterPlaces(design, copper)),
    ...(design.topology !== 'filter' && antennaPlaces(design, copper, board)),
    Wg: { ...across(board[3], board[0], board[2]), rects: [] },
  };
  return dimensionNames(design).flatMap((name) => {
    const place = places[name];
    return place ? [{ name, valueMm: dimension(design, name), ...place }] : [];
  });
}
