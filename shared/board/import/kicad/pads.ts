import { quoted } from '#base/message-words.ts';
import { grow, paint } from '../../geometry/clipping.ts';
import { ringsOf, type Ring, type Vertex } from '../../geometry/shape.ts';
import { circleRing } from '../../geometry/curves.ts';
import { anticlockwise, placing, roundedRing } from '../ink/marks.ts';
import type { Place } from '../limits.ts';
import type { Hole } from '../sheet.ts';
import { graphicMarks, vertexOf } from './graphics.ts';
import { child, numberOf, wordOf, type Node } from './s-expression.ts';

const CORNERS = { top_left: [-1, 1], top_right: [1, 1], bottom_left: [-1, -1], bottom_right: [1, -1] } as const;

function chamfered(ring: Ring, form: Node, width: number, height: number): readonly Ring[] {
  const cut = (numberOf(form, 'chamfer_ratio') ?? 0) * Math.min(width, height);
  const corners = Object.entries(CORNERS).filter(([name]) => child(form, 'chamfer')?.words.includes(name));
  if (corners.length === 0 || !(cut > 0)) return [ring];
  const coats = corners.flatMap(([, [sx, sy]]) => {
    const [x, y] = [(sx * width) / 2, (sy * height) / 2];
    // A chamfered corner is not rounded as well.
    const quarter = anticlockwise([
      [0, 0],
      [x, 0],
      [x, y],
      [0, y],
    ]);
    return [
      { dark: true, rings: [quarter] },
      {
        dark: false,
        rings: [
          anticlockwise([
            [x, y],
            [x - sx * cut, y],
            [x, y - sy * cut],
          ]),
        ],
      },
    ];
  });
  return ringsOf(paint([{ dark: true, rings: [ring] }, ...coats]));
}

/** About the pad's own centre, unturned, and larger all round by `marginMm`. `form` is the pad, or one layer of its stack. */
export function padRings(form: Node, shape: string | undefined, marginMm: number, place: Place): readonly Ring[] {
  const [width, height] = [0, 1].map((index) =>
    place.mm(numberOf(form, 'size', index) ?? numberOf(form, 'size') ?? NaN),
  );
  const [across, up] = [width + 2 * marginMm, height + 2 * marginMm];
  const grown = (rings: readonly Ring[]): readonly Ring[] =>
    marginMm === 0 ? rings : ringsOf(grow(paint([{ dark: true, rings }]), marginMm));
  if (shape === 'custom') {
    const anchor = padRings(form, wordOf(child(form, 'options'), 'anchor') ?? 'circle', 0, place);
    const drawn = (child(form, 'primitives')?.children ?? []).filter(
      ({ name }) => name !== 'gr_bbox' && name !== 'gr_vector',
    );
    return grown([...anchor, ...drawn.flatMap((node) => graphicMarks(node, place)).flatMap(({ rings }) => rings)]);
  }
  if (across <= 0 || up <= 0) return [];
  switch (shape) {
    case 'circle':
      return [circleRing([0, 0], across)];
    case 'oval':
      return [roundedRing(across, up, Math.min(across, up) / 2)];
    case 'rect':
    case 'roundrect': {
      const ratio = shape === 'rect' ? 0 : Math.min(0.5, numberOf(form, 'roundrect_rratio') ?? 0.25);
      return chamfered(
        roundedRing(across, up, Math.max(0, ratio * Math.min(width, height) + marginMm)),
        form,
        across,
        up,
      );
    }
    case 'trapezoid': {
      const [dx, dy] = [0, 1].map((index) => place.mm(numberOf(form, 'rect_delta', index) ?? 0) / 2);
      const [x, y] = [width / 2, height / 2];
      return grown([
        anticlockwise([
          [-x - dy, -y - dx],
          [x + dy, -y + dx],
          [x - dy, y - dx],
          [-x + dy, y + dx],
        ]),
      ]);
    }
    default:
      throw place.fault(
        'unsupported',
        `the pad shape ${quoted(shape ?? '')} is not known`,
        'Import the Gerber files instead.',
      );
  }
}

/** The copper is offset from the hole, not the hole from the pad's position. */
export function padOffset(pad: Node, place: Place): Vertex {
  const offset = child(child(pad, 'drill'), 'offset');
  return offset ? vertexOf(offset, place) : [0, 0];
}

export function padHole(pad: Node, at: Vertex, degrees: number, place: Place): Hole | undefined {
  const sizes = (child(pad, 'drill')?.words ?? [])
    .filter((word) => word !== 'oval')
    .map((word) => place.mm(Number(word)));
  if (!pad.words[1]?.endsWith('thru_hole') || sizes.length === 0) return undefined;
  const [width, height = width] = sizes;
  const [diameter, plated] = [Math.min(width, height), pad.words[1] === 'thru_hole'];
  if (width === height) return { at, diameter, plated };
  const end = (sign: number): Vertex =>
    placing(at, degrees)([(sign * (width - diameter)) / 2, (sign * (height - diameter)) / 2]);
  return { at: end(-1), to: end(1), diameter, plated };
}
