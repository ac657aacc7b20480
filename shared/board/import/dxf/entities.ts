import { quoted } from '#base/message-words.ts';
import { DEGREE } from '#rf/constants.ts';
import { leftOf, stepped, unitStep } from '../../geometry/rays.ts';
import type { Ring } from '../../geometry/shape.ts';
import type { Move } from '../../pcb/move-pcb.ts';
import { areaMark, areaScale, discMark, moveMarks, placing, samePoint, strokeMark } from '../ink/marks.ts';
import { LIMITS, type Place } from '../limits.ts';
import type { Mark, Path } from '../sheet.ts';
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
import { hatchLoops } from './hatch.ts';
import { numberOf, textOf, type DxfFile, type DxfRecord } from './records.ts';

/** What one entity draws. */
interface Ink {
  /** Open or closed lines of no width. */
  readonly lines?: readonly Path[];
  /** The loops of one hatch. */
  readonly loops?: readonly Ring[];
  /** What is solid as it stands: wide lines, faces. */
  readonly solids?: readonly Mark[];
  /** A circle, which may be a hole. */
  readonly circle?: Mark;
  readonly isLettering?: boolean;
  /** Why it cannot be drawn. */
  readonly fault?: Error;
}

export interface Figure extends Ink {
  readonly layer: string;
  readonly line: number;
  /** mm above the drawing's plane. */
  readonly z: number;
}

const ANNOTATION =
  /^(DIMENSION|ARC_DIMENSION|M?LEADER|MULTILEADER|TOLERANCE|POINT|VIEWPORT|XLINE|RAY|ATTDEF|IMAGE|WIPEOUT|OLE2?FRAME|LIGHT|ACAD_TABLE|\w+UNDERLAY)$/;
/** These give their points in the world. All others give them in a plane of their own, which may face down. */
const IN_WORLD = /^(LINE|SPLINE|ELLIPSE|3DFACE)$/;

function taperedMark(segment: Path, startWidth: number, endWidth: number): Mark {
  const side = (sign: number): Path =>
    segment.map((point, at) => {
      const across = leftOf(unitStep(segment[Math.max(0, at - 1)], segment[Math.min(segment.length - 1, at + 1)]));
      return stepped(point, across, (sign * (startWidth + ((endWidth - startWidth) * at) / (segment.length - 1))) / 2);
    });
  return areaMark([...side(1), ...side(-1).toReversed()]);
}

function polylineInk(record: DxfRecord, vertices: readonly Fields[], scale: Scale): Ink {
  const isClosed = (numberOf(record, 70, 0) & 1) === 1;
  const segments = polylineSegments(vertices, isClosed, scale);
  const usual = (code: number): number =>
    numberOf(record, 43, record.type === 'POLYLINE' ? numberOf(record, code, 0) : 0);
  const widths = segments.map((_, at) =>
    [40, 41].map((code) => Math.abs(lengthIn(vertices[at], code, scale, usual(code)) || usual(code) * scale.mm)),
  );
  const path = joinedPath(segments);
  if (widths.some((pair) => pair.some((width) => width !== widths[0][0])))
    return { solids: segments.map((segment, at) => taperedMark(segment, widths[at][0], widths[at][1])) };
  if (!widths.at(0)?.[0]) return { lines: [path] };

  return { solids: [strokeMark(path, scale.place.mm(widths[0][0]), false)] };
}

function meshInk({ members }: DxfRecord, scale: Scale): Ink {
  const points = members.filter((member) => numberOf(member, 70) & 64).map((member) => pointIn(member, 10, scale));
  const faces = members.filter((member) => !(numberOf(member, 70) & 64));
  return {
    solids: faces.map((face) =>
      areaMark(
        [71, 72, 73, 74].flatMap((code) =>
          points.slice(Math.abs(numberOf(face, code, 0)) - 1, Math.abs(numberOf(face, code, 0)) || 0),
        ),
      ),
    ),
  };
}

function inkOf(record: DxfRecord, scale: Scale): Ink {
  const point = (code: number): ReturnType<typeof pointIn> => pointIn(record, code, scale);
  const number = (code: number, absent?: number): number => scale.place.mm(numberOf(record, code, absent));
  const flags = numberOf(record, 70, 0);
  switch (record.type) {
    case 'LINE':
      return { lines: [[point(10), point(11)]] };
    case 'CIRCLE':
      return { circle: discMark(point(10), 2 * lengthIn(record, 40, scale)) };
    case 'ARC':
      return { lines: [arcPath(point(10), lengthIn(record, 40, scale), number(50) * DEGREE, number(51) * DEGREE)] };
    case 'ELLIPSE':
      return {
        lines: [
          ellipsePath(point(10), point(11), number(40) * Math.sign(number(230, 1)), number(41, 0), number(42, 0)),
        ],
      };
    case 'SPLINE':
      return { lines: [splinePath(record, number(71, 3), (flags & 1) === 1, 41, scale)] };
    case 'LWPOLYLINE':
      return polylineInk(record, splitAt(record.groups, 10), scale);
    case 'POLYLINE':
      if (flags & 64) return meshInk(record, scale);
      if (flags & 16) break;
      // A splined polyline lists its frame as well as its curve.
      return polylineInk(
        record,
        record.members.filter((vertex) => !(numberOf(vertex, 70, 0) & 16)),
        scale,
      );
    case 'SOLID':
    case 'TRACE':
    case '3DFACE': {
      const corners = (record.type === '3DFACE' ? [10, 11, 12, 13] : [10, 11, 13, 12]).filter(
        (code) => textOf(record, code) !== undefined,
      );
      return { solids: [areaMark(corners.map(point))] };
    }
    case 'HATCH':
      return { loops: hatchLoops(record, scale) };
    case 'TEXT':
    case 'MTEXT':
    case 'ATTRIB':
      return { isLettering: true };
  }
  throw scale.place.fault(
    'unsupported',
    `a ${quoted(record.type)} cannot be read, and may be copper`,
    'Explode it into lines, or export the faces as polylines.',
  );
}

function elevationOf(record: DxfRecord): number {
  const isPolyline = record.type === 'POLYLINE' && record.members.length > 0;
  return (
    numberOf(record, 38, 0) || numberOf(record, 30, 0) || (isPolyline ? numberOf(record.members[0], 30, 0) : 0) || 0
  );
}

interface Frame {
  readonly mm: number;
  readonly move: Move;
  readonly z: number;
  /** What a block's entities on layer 0 take. */
  readonly layer?: string;
  readonly depth: number;
}

/** Every entity of the model space, with blocks laid out, in mm. */
export function figuresOf({ entities, blocks }: DxfFile, unitMm: number, place: Place): Figure[] {
  const figures: Figure[] = [];
  function insert(record: DxfRecord, frame: Frame): void {
    const block = blocks.get(textOf(record, 2)?.toUpperCase() ?? '');
    if (!block || numberOf(block, 70, 0) & 4)
      throw place.fault(
        'invalid',
        `the block ${quoted(textOf(record, 2) ?? '')} is not in this file`,
        'Bind or explode it, and export again.',
      );
    const scale = { mm: frame.mm, place };
    const [sx, sy] = [41, 42].map((code) => numberOf(record, code, 1));
    const size = Math.max(Math.abs(sx), Math.abs(sy));
    const [columns, rows] = [70, 71].map((code) => Math.max(1, numberOf(record, code, 1)));
    if (frame.depth >= LIMITS.nesting) throw place.overLimit(`its blocks nest over ${LIMITS.nesting} deep`);
    if (!(columns * rows <= LIMITS.repeats)) throw place.overLimit(`it repeats a block over ${LIMITS.repeats} times`);
    const [baseX, baseY] = pointIn(block, 10, { mm: frame.mm * size, place }, 0);
    const turn = placing(pointIn(record, 10, scale, 0), numberOf(record, 50, 0));
    const [dx, dy] = [44, 45].map((code) => lengthIn(record, code, scale, 0));
    for (let copy = 0; copy < columns * rows; copy++) {
      const inArray = placing([(copy % columns) * dx, Math.floor(copy / columns) * dy], 0, sx / size, sy / size);
      const move: Move = ([x, y]) => frame.move(turn(inArray([x - baseX, y - baseY])));
      place.spend(20);
      for (const member of block.members) draw(member, { ...frame, mm: frame.mm * size, move, depth: frame.depth + 1 });
    }
  }
  function draw(record: DxfRecord, outer: Frame): void {
    place.line = record.line;
    place.spend(4);
    if (ANNOTATION.test(record.type) || numberOf(record, 67) === 1 || numberOf(record, 60) === 1) return;
    const own = textOf(record, 8) ?? '0';
    const layer = own === '0' ? (outer.layer ?? own) : own;
    const isInWorld = IN_WORLD.test(record.type) || (record.type === 'POLYLINE' && (numberOf(record, 70, 0) & 88) > 0);
    const facing = !isInWorld && numberOf(record, 230, 1) < 0 ? -1 : 1;
    const move: Move = facing < 0 ? ([x, y]) => outer.move([-x, y]) : outer.move;
    const placed = { layer, line: record.line, z: outer.z + facing * elevationOf(record) * outer.mm };
    try {
      if (!isInWorld && Math.hypot(numberOf(record, 210, 0), numberOf(record, 220, 0)) > 1e-6)
        throw place.fault(
          'unsupported',
          'this does not lie in the XY plane',
          'Turn the board into that plane, and export again.',
        );
      if (record.type === 'INSERT') return insert(record, { ...outer, move, layer, z: placed.z });
      const { lines = [], loops, solids = [], circle, isLettering } = inkOf(record, { mm: outer.mm, place });
      const isRound = Math.abs(Math.abs(areaScale(move)) - 1) < 1e-9;
      const figure: Figure = {
        ...placed,
        isLettering,
        lines: [...lines, ...(circle && !isRound ? circle.rings.map((ring) => [...ring, ring[0]]) : [])].map((path) =>
          path.map(move),
        ),
        loops: loops?.map((ring) => ring.map(move)),
        solids: moveMarks(solids, move),
        circle: circle && isRound ? moveMarks([circle], move)[0] : undefined,
      };
      place.admit([
        ...figure.lines!,
        ...(figure.loops ?? []),
        ...[...figure.solids!, ...(figure.circle ? [figure.circle] : [])].flatMap(({ rings }) => rings),
      ]);
      figures.push(figure);
    } catch (error) {
      if ((error as { code?: string }).code !== 'artwork.unsupported') throw error;
      figures.push({ ...placed, fault: error as Error });
    }
  }
  for (const entity of entities) draw(entity, { mm: unitMm, move: (at) => at, z: 0, depth: 0 });
  return figures;
}

export const isClosedPath = (path: Path): boolean => path.length > 3 && samePoint(path[0], path[path.length - 1]);
