// KiCad's lines, arcs, circles, polygons and tracks, with y turned upwards.
import { quoted } from '#base/message-words.ts';
import { distanceBetween } from '../../geometry/rays.ts';
import type { Vertex } from '../../geometry/shape.ts';
import { arcThrough, arcTo, traceSpline } from '../../geometry/curves.ts';
import { areaMark, discMark, placing, roundedRing, strokeMark } from '../ink/marks.ts';
import type { Place } from '../limits.ts';
import type { Mark, Path } from '../sheet.ts';
import { child, numberOf, wordOf, type Node } from './s-expression.ts';

export function vertexOf(node: Node | undefined, place: Place): Vertex {
  return [place.mm(Number(node?.words[0])), 0 - place.mm(Number(node?.words[1]))];
}

function threePointArc(node: Node, place: Place): Path {
  const [start, middle, end] = ['start', 'mid', 'end'].map((name) => vertexOf(child(node, name), place));
  return [start, ...arcThrough(start, middle, end)];
}

export const pointsOf = (node: Node, place: Place): Path =>
  (child(node, 'pts')?.children ?? []).flatMap((each) =>
    each.name === 'arc' ? threePointArc(each, place) : [vertexOf(each, place)],
  );

export function outlinedArea(edge: Path, width: number): Mark[] {
  return [areaMark(edge), ...(width > 0 && edge.length > 0 ? [strokeMark([...edge, edge[0]], width)] : [])];
}

/** On the edge layer nothing is filled: only the centre lines count. */
export function graphicMarks(node: Node, place: Place, isEdge = false): Mark[] {
  const kind = node.name.replace(/^(gr|fp)_/, '');
  const width = Math.max(0, place.mm(numberOf(node, 'width') ?? numberOf(child(node, 'stroke'), 'width') ?? 0));
  const point = (name: string): Vertex => vertexOf(child(node, name), place);
  const fill = wordOf(node, 'fill');
  if (fill?.includes('hatch') && !isEdge)
    throw place.fault(
      'unsupported',
      'this shape has a hatched fill, which only KiCad can draw',
      'Import the Gerber files instead.',
    );
  const isFilled =
    !isEdge && (fill === undefined ? kind === 'poly' || width === 0 : fill === 'solid' || fill === 'yes');
  const closed = (edge: Path): Mark[] =>
    isFilled ? outlinedArea(edge, width) : [strokeMark([...edge, ...edge.slice(0, 1)], width)];
  switch (kind) {
    case 'line':
    case 'segment':
      return [strokeMark([point('start'), point('end')], width)];
    case 'arc': {
      if (child(node, 'mid')) return [strokeMark(threePointArc(node, place), width)];
      // Before version 6 "start" is the centre, and the angle runs clockwise.
      const [centre, from, degrees] = [point('start'), point('end'), -place.mm(numberOf(node, 'angle') ?? NaN)];
      const to = placing(centre, degrees)([from[0] - centre[0], from[1] - centre[1]]);
      return [strokeMark([from, ...arcTo(from, to, centre, (degrees * Math.PI) / 180)], width)];
    }
    case 'circle': {
      const [centre, rim] = [point(child(node, 'center') ? 'center' : 'start'), point('end')];
      if (isFilled) return [{ ...discMark(centre, 2 * distanceBetween(centre, rim) + width), at: undefined }];
      return [strokeMark([rim, ...arcTo(rim, rim, centre, 2 * Math.PI)], width)];
    }
    case 'rect': {
      const [[x0, y0], [x1, y1]] = [point('start'), point('end')];
      const [across, up] = [Math.abs(x1 - x0), Math.abs(y1 - y0)];
      const radius = Math.min(numberOf(node, 'radius') ?? 0, across / 2, up / 2);
      return closed(roundedRing(across, up, radius).map(placing([(x0 + x1) / 2, (y0 + y1) / 2])));
    }
    case 'poly':
      return closed(pointsOf(node, place));
    case 'curve': {
      const points = pointsOf(node, place);
      if (points.length !== 4) throw place.fault('invalid', 'this curve does not have four points');
      return [strokeMark(traceSpline(3, points, [0, 0, 0, 0, 1, 1, 1, 1]), width)];
    }
    default:
      throw place.fault(
        'unsupported',
        `${quoted(node.name)} is not known, and may change the copper`,
        'Import the Gerber files instead.',
      );
  }
}
