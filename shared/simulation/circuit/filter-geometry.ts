import { designParts } from '#board/filtenna/design-parts.ts';
import { dimension, type Design } from '#board/filtenna/design.ts';
import type { Rect } from '#board/layout/layout.ts';
import { openEndMm } from '../microstrip/open-end.ts';
import { tee } from '../microstrip/tee.ts';
import { centreHz } from '#rf/frequency.ts';

/** A conductor that runs along x, as etched, and lengthened by the fringing at its open ends. All in mm. */
export interface Strip {
  readonly y: number;
  readonly width: number;
  readonly from: number;
  readonly to: number;
  /** Where the feeder, or the hairpin's bend, joins it. */
  readonly joint: number;
}

export interface FilterGeometry {
  /** The input coupled line, the two legs of each hairpin, and the output coupled line. */
  readonly strips: readonly Strip[];
  /** The strip across the bend, between the two corner squares. */
  readonly bendMm: number;
}

/** The drawn width of the line that leaves the filter. */
export const outputWidthMm = (design: Design): number =>
  dimension(design, design.topology === 'filter' ? 'feedW' : 'AfeedW');

/** Ends nearer than 0.1 um are one end: a shorter section would cost precision. */
const snap = (mm: number): number => Math.round(mm * 1e4) / 1e4;

export function filterGeometry(design: Design): FilterGeometry {
  const { substrate, overEtch } = design;
  const hz = centreHz(design.band);
  const { parts } = designParts(design);
  const rectsOf = (name: string): readonly Rect[] => parts.find((part) => part.name === name)!.rects;

  const strip = ([x0, y0, x1, y1]: Rect, joint: number, openAtFrom: boolean, openAtTo: boolean): Strip => {
    const width = y1 - y0 - 2 * overEtch;
    const fringe = openEndMm(substrate, width, hz);
    const [from, to] = [x0 + overEtch - (openAtFrom ? fringe : 0), x1 - overEtch + (openAtTo ? fringe : 0)];
    return {
      y: (y0 + y1) / 2,
      width,
      from: snap(from),
      to: snap(to),
      joint: snap(Math.min(to, Math.max(from, joint))),
    };
  };
  const coupledLine = (name: string, x: number, drawnFeederMm: number, towards: number): Strip => {
    const [rect] = rectsOf(name);
    const feeder = drawnFeederMm - 2 * overEtch;
    const { armMm } = tee(substrate, rect[3] - rect[1] - 2 * overEtch, feeder, hz);
    return strip(rect, x + towards * (feeder / 2 - armMm), true, true);
  };
  const legs = Array.from({ length: design.hairpins }, (_, hairpin) => {
    const [first, second, bend] = rectsOf(`hairpin ${hairpin + 1}`);
    const bendsLeft = hairpin % 2 === 0;
    return [first, second].map((leg) => strip(leg, (bend[0] + bend[2]) / 2, !bendsLeft, bendsLeft));
  });
  return {
    strips: [
      coupledLine('input coupled line', dimension(design, 'inputX'), dimension(design, 'feedW'), -1),
      ...legs.flat(),
      coupledLine('output coupled line', 0, outputWidthMm(design), design.hairpins % 2 === 1 ? -1 : 1),
    ],
    bendMm: dimension(design, 'resG') + 2 * overEtch,
  };
}
