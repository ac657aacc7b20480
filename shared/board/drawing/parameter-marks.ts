import type { Point } from '#base/math/plane.ts';
import { stretchesOf, type Board } from '../filtenna/board.ts';
import type { Design } from '../filtenna/design.ts';
import type { Vertex } from '../geometry/shape.ts';
import { formatMm } from '../layout/format-mm.ts';
import { movedEdges, outwardOf } from '../pcb/stretch.ts';
import { dimensionMarks } from './dimension-marks.ts';
import { pixelOf, type View } from './view.ts';
import { toPixels } from './viewport.ts';

/** A stretch's edge or a design's dimension, in pixels. */
export interface ParameterMark {
  readonly name: string;
  readonly path: string;
  /** The middle of its label, and the end of the label that is nearest to the mark. */
  readonly label: Point;
  readonly anchor: 'start' | 'middle' | 'end';
}

const ARROW_PIXELS = 12;

export const signedMm = (mm: number): string => `${mm < 0 ? '−' : '+'}${formatMm(Math.abs(mm))} mm`;

/** Each stretch's edges where they lie now, with an arrow the way that they move for a positive value. */
export const stretchMarks = (board: Board, view: View): ParameterMark[] =>
  stretchesOf(board).flatMap((stretch) =>
    movedEdges(stretch).map((edge): ParameterMark => {
      const [from, to, outward] = [pixelOf(view, edge.from), pixelOf(view, edge.to), outwardOf(edge)];
      const out = (pixels: number, aside = 0): Point => {
        const [along, across] = [pixels / view.pixelsPerMm, aside / view.pixelsPerMm];
        const middle: Vertex = [(edge.from[0] + edge.to[0]) / 2, (edge.from[1] + edge.to[1]) / 2];
        return pixelOf(view, [
          middle[0] + along * outward[0] - across * outward[1],
          middle[1] + along * outward[1] + across * outward[0],
        ]);
      };
      const tip = out(ARROW_PIXELS);
      const strokes = [
        [from, to],
        [out(0), tip],
        [out(ARROW_PIXELS - 4, 3), tip, out(ARROW_PIXELS - 4, -3)],
      ];
      const rightwards = out(1).x - out(0).x;
      return {
        name: stretch.name,
        path: strokes.map((points) => `M${points.map(({ x, y }) => `${x} ${y}`).join(' ')}`).join(''),
        label: out(ARROW_PIXELS + 8),
        anchor: rightwards > 0.5 ? 'start' : rightwards < -0.5 ? 'end' : 'middle',
      };
    }),
  );

export function designMarks(design: Design, view: View): ParameterMark[] {
  return dimensionMarks(design).map(({ name, ...ends }) => {
    const [from, to] = [toPixels(view, ends.from), toPixels(view, ends.to)];
    const label = { x: (from.x + to.x) / 2, y: Math.max(from.y, to.y) + 14 };
    return { name, path: `M${from.x} ${from.y}L${to.x} ${to.y}`, label, anchor: 'middle' };
  });
}
