import { DEGREE } from '#rf/constants.ts';
import { chain } from '../ink/chain.ts';
import type { Ring } from '../../geometry/shape.ts';
import type { Path } from '../sheet.ts';
import {
  arcPath,
  ellipsePath,
  joinedPath,
  lengthIn,
  pointIn,
  polylineSegments,
  splinePath,
  splitAt,
  type Fields,
  type Scale,
} from './curves.ts';
import { numberOf, type DxfRecord } from './records.ts';

function edgePath(edge: Fields, scale: Scale): Path {
  const type = numberOf(edge, 72);
  if (type === 1) return [pointIn(edge, 10, scale), pointIn(edge, 11, scale)];
  if (type === 4) return splinePath(edge, numberOf(edge, 94), false, 42, scale);
  // A clockwise edge gives its angles clockwise too.
  const [given, isClockwise] = [
    [50, 51].map((code) => scale.place.mm(numberOf(edge, code)) * DEGREE),
    numberOf(edge, 73) === 0,
  ];
  const [start, end] = isClockwise ? [-given[1], -given[0]] : given;
  if (type === 2) return arcPath(pointIn(edge, 10, scale), lengthIn(edge, 40, scale), start, end);
  if (type !== 3) throw scale.place.fault('invalid', 'this hatch has an edge of no known kind');
  const ratio = scale.place.mm(numberOf(edge, 40));
  const parameter = (angle: number): number => Math.atan2(Math.sin(angle) / ratio, Math.cos(angle));
  return ellipsePath(pointIn(edge, 10, scale), pointIn(edge, 11, scale), ratio, parameter(start), parameter(end));
}

/** The loops that edge a hatch. Its pattern is only shading. */
export function hatchLoops({ groups }: DxfRecord, scale: Scale): Ring[] {
  const end = groups.findIndex(([code]) => code === 75 || code === 76 || code === 98);
  return splitAt(groups.slice(0, end < 0 ? undefined : end), 92).flatMap((loop) => {
    if (numberOf(loop, 92) & 2) return [joinedPath(polylineSegments(splitAt(loop.groups, 10), true, scale))];
    const { rings, loose } = chain(
      splitAt(loop.groups, 72).map((edge) => edgePath(edge, scale)),
      0.1,
    );
    if (loose.length > 0)
      throw scale.place.fault('invalid', "this hatch's edge does not close", 'Draw the hatch again, or delete it.');
    return rings;
  });
}
