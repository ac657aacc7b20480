import { rect, type Rect } from '../layout/layout.ts';
import { UserError } from '#base/user-error.ts';
import { cutName, dimension, dimensionNames, gapName, type Design } from './design.ts';
import { DIMENSIONS, type DimensionName } from './parameters.ts';

/** One conductor of a design, as drawn. */
export interface Part {
  /** Such as `input feeder`, `hairpin 2` or `patch`. */
  readonly name: string;
  readonly rects: readonly Rect[];
}

export interface DesignParts {
  readonly parts: readonly Part[];
  readonly board: Rect;
}

const centred = (width: number, y: number, length: number): Rect => rect(-width / 2, y, width / 2, y + length);

function refuse(cause: string): never {
  throw new UserError('design.dimension', cause);
}

export function checkDimension(name: DimensionName, value: number): void {
  const { label, range } = DIMENSIONS[name];
  if (!Number.isFinite(value) || (range === 'positive' && value <= 0) || (range === 'optional' && value < 0)) {
    refuse(
      `${name} (${label}) is ${value} mm. Give a length ${range === 'positive' ? 'above zero' : 'of zero or more'}.`,
    );
  }
}

function checkDimensions(design: Design): void {
  if ((design.topology === 'patch') !== (design.hairpins === 0)) {
    refuse(`A ${design.topology} cannot have ${design.hairpins} hairpins. Correct the design's topology or hairpins.`);
  }
  for (const name of dimensionNames(design)) checkDimension(name, dimension(design, name));
}

/** Appends the feeder, coupled lines and hairpins, and returns the y at which the filter ends. */
function addFilter(design: Design, parts: Part[]): number {
  const size = (name: DimensionName): number => dimension(design, name);
  const [strip, slot, leg, halfFeed] = [size('resW'), size('resG'), size('resX1'), size('feedW') / 2];
  const inputX = size('inputX');
  const left = inputX - halfFeed - size('feedX');
  const bendsLeft = (hairpin: number): boolean => hairpin % 2 === 0;
  const addCoupledLine = (name: string, x: number, y: number, length: number, towards: number): void => {
    parts.push({
      name,
      rects: [rect(x - towards * halfFeed, y, x + towards * (length - halfFeed), y + size('portW'))],
    });
  };

  parts.push({ name: 'input feeder', rects: [rect(inputX - halfFeed, 0, inputX + halfFeed, size('feedL'))] });
  addCoupledLine('input coupled line', inputX, size('feedL'), size('portL'), -1);
  let y = size('feedL') + size('portW') + size('d');
  for (let hairpin = 0; hairpin < design.hairpins; hairpin++) {
    const length = leg - size(cutName(hairpin));
    if (length <= strip)
      refuse(`${cutName(hairpin)} leaves hairpin ${hairpin + 1} no legs. Cut less, or lengthen resX1.`);
    const [bend, towardsEnds] = bendsLeft(hairpin) ? [left, 1] : [left + leg, -1];
    const [end, top] = [bend + towardsEnds * length, y + 2 * strip + slot];
    parts.push({
      name: `hairpin ${hairpin + 1}`,
      rects: [
        rect(bend, y, end, y + strip),
        rect(bend, top - strip, end, top),
        rect(bend, y, bend + towardsEnds * strip, top),
      ],
    });
    y = top + size(hairpin < design.hairpins - 1 ? gapName(hairpin) : 'dOut');
  }
  addCoupledLine('output coupled line', 0, y, size('portOutL'), bendsLeft(design.hairpins - 1) ? -1 : 1);
  return y + size('portW');
}

/** Appends the antenna lines, stubs and patch from `start`, and returns the y at which the patch ends. */
function addAntenna(design: Design, parts: Part[], start: number): number {
  const size = (name: DimensionName): number => dimension(design, name);
  parts.push({ name: 'antenna line', rects: [centred(size('AfeedW'), start, size('AfeedL'))] });
  for (const [stub, name, side] of [
    ['stub', 'first stub', 1],
    ['stub1', 'second stub', -1],
  ] as const) {
    if (size(`${stub}L`) === 0) continue;
    if (size(`${stub}Y`) > size('AfeedL'))
      refuse(`${stub}Y puts the ${name} beyond the antenna line. Keep it under AfeedL.`);
    const [root, y, half] = [size('AfeedW') / 2, start + size(`${stub}Y`), size(`${stub}W`) / 2];
    parts.push({ name, rects: [rect(side * root, y - half, side * (root + size(`${stub}L`)), y + half)] });
  }
  const matched = size('AefeedL') > 0;
  const lineEnd = start + size('AfeedL');
  if (matched) parts.push({ name: 'matching line', rects: [centred(size('AefeedW'), lineEnd, size('AefeedL'))] });

  const [edge, inset, halfPatch] = [lineEnd + size('AefeedL'), size('insetL'), size('patchX1') / 2];
  const rects = [centred(size('patchX1'), edge + inset, size('patchY1') - inset)];
  if (inset > 0) {
    const line = size(matched ? 'AefeedW' : 'AfeedW');
    const notch = line / 2 + size('insetG');
    if (inset >= size('patchY1') || notch >= halfPatch)
      refuse('The inset cuts through the patch. Reduce insetL or insetG.');
    rects.push(
      centred(line, edge, inset),
      ...[-1, 1].map((side) => rect(side * notch, edge, side * halfPatch, edge + inset)),
    );
  }
  parts.push({ name: 'patch', rects });
  return edge + size('patchY1');
}

/** The signal runs along y on the centre line x = 0, from the connector at y = 0. `inputX` shifts all before the output. */
export function designParts(design: Design): DesignParts {
  checkDimensions(design);
  const parts: Part[] = [];
  const filterEnd = design.topology === 'patch' ? 0 : addFilter(design, parts);
  let length: number;
  if (design.topology === 'filter') {
    parts.push({
      name: 'output feeder',
      rects: [centred(dimension(design, 'feedW'), filterEnd, dimension(design, 'feedL'))],
    });
    length = filterEnd + dimension(design, 'feedL');
  } else {
    length = addAntenna(design, parts, filterEnd) + dimension(design, 'margin');
  }
  return { parts, board: centred(dimension(design, 'Wg'), 0, length) };
}
