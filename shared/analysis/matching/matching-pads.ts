import { greatest, least, mean, rollup, sum } from 'd3-array';
import { UserError } from '#base/user-error.ts';
import { isImported, type Board } from '#board/filtenna/board.ts';
import { intersect } from '#board/geometry/clipping.ts';
import {
  distanceToShape,
  polygonHolds,
  rectShape,
  shapeArea,
  type Polygon,
  type Vertex,
} from '#board/geometry/shape.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';
import { portDirection, viaSpan, type LumpedPart, type PartValue, type Pcb } from '#board/pcb/pcb.ts';
import { formatPartValue } from '#board/pcb/place-part.ts';
import { SMA_DELAY_PS } from '#board/pcb/sma-jack.ts';
import { C0, METRES_PER_MM } from '#rf/constants.ts';
import type { OriginKind } from '#rf/network.ts';
import { staticLine } from '#simulation/microstrip/static-line.ts';
import type { Place } from './ladder.ts';
import { describeParts } from './match-wording.ts';
import type { MatchingPart } from './match.ts';

/** A place for a matching part on a board's feed line. */
export interface MatchingPad {
  readonly ref: string;
  readonly place: Place;
}

const ON_COPPER_MM = 0.2;
/** An inverted-F is joined to ground, so a pad counts as grounded only if a via or a plane lies this near along its copper. */
const NEAR_MM = 2.5;
const PLANE_SHARE = 0.4;

/** The copper under a point, and the piece that stands for all that vias join to a piece. */
function netsOf(pcb: Pcb): {
  pieceAt: (layer: number, at: Vertex) => Polygon | undefined;
  netOf: (piece: Polygon) => Polygon;
} {
  const joined = new Map<Polygon, Polygon>();
  const netOf = (piece: Polygon): Polygon => (joined.has(piece) ? netOf(joined.get(piece)!) : piece);
  for (const via of pcb.vias) {
    const [upper, lower] = viaSpan(pcb, via);
    const [first, ...others] = pcb.layers
      .slice(upper, lower + 1)
      .flatMap(({ copper }) => copper.filter((piece) => polygonHolds(piece, via.x, via.y)));
    for (const other of others) if (netOf(other) !== netOf(first)) joined.set(netOf(other), netOf(first));
  }
  const pieceAt = (layer: number, [x, y]: Vertex): Polygon | undefined => {
    const nearest = least(pcb.layers[layer].copper, (piece) => distanceToShape([piece], x, y));
    return nearest && distanceToShape([nearest], x, y) <= ON_COPPER_MM ? nearest : undefined;
  };
  return { pieceAt, netOf };
}

function isBesidePlane(pcb: Pcb, piece: Polygon, [x, y]: Vertex): boolean {
  const around = intersect([piece], rectShape([x - NEAR_MM, y - NEAR_MM, x + NEAR_MM, y + NEAR_MM]));
  const local = least(around, (part) => distanceToShape([part], x, y));
  if (!local) return false;
  return (
    shapeArea([local]) > PLANE_SHARE * (2 * NEAR_MM) ** 2 || pcb.vias.some((via) => polygonHolds(local, via.x, via.y))
  );
}

/** The parts on the feed line, in the order that a signal from port 1 meets them. Found from the copper alone. */
export function matchingPads(pcb: Pcb): MatchingPad[] {
  const [port] = pcb.ports;
  if (!port || pcb.parts.length === 0) return [];
  const { pieceAt, netOf } = netsOf(pcb);
  const pieces = pcb.layers.flatMap(({ copper }) => copper);
  const areas = rollup(pieces, (net) => sum(net, (piece) => shapeArea([piece])), netOf);
  const [ground] = greatest(areas, ([, area]) => area)!;
  const nodeAt = (layer: number, at: Vertex): Polygon | 'ground' | undefined => {
    const piece = pieceAt(layer, at);
    if (!piece) return undefined;
    return netOf(piece) === ground && isBesidePlane(pcb, piece, at) ? 'ground' : netOf(piece);
  };
  let waiting = pcb.parts.map((part) => ({ part, nodes: [part.from, part.to].map((at) => nodeAt(part.layer, at)) }));

  const [dx, dy] = port.kind === 'line' ? portDirection(port) : [0, 0];
  const first: Vertex = [port.x + 0.1 * dx, port.y + 0.1 * dy];
  const start = pieceAt(port.layer, port.kind === 'pads' && nodeAt(port.layer, first) === 'ground' ? port.to : first);
  const fromPort = ({ from, to }: LumpedPart): number =>
    Math.hypot((from[0] + to[0]) / 2 - port.x, (from[1] + to[1]) / 2 - port.y);
  const pads: MatchingPad[] = [];
  const reached: { net: Polygon; padCount: number }[] = [];
  for (let node = start && netOf(start); node;) {
    const here = waiting
      .filter(({ nodes }) => nodes.includes(node))
      .sort((a, b) => fromPort(a.part) - fromPort(b.part));
    waiting = waiting.filter((entry) => !here.includes(entry));
    for (const { part } of here.filter(({ nodes }) => nodes.includes('ground')))
      pads.push({ ref: part.ref, place: 'shunt' });
    reached.push({ net: node, padCount: pads.length });
    if (node === ground) break;
    const onward = here.flatMap(({ part, nodes }) =>
      nodes.flatMap((next) => (next && next !== 'ground' && next !== node ? [{ part, next }] : [])),
    );
    // Where the line forks, the branch that is fitted is the one in use.
    const branch = onward.find(({ part }) => part.fitted) ?? onward.at(0);
    if (branch) pads.push({ ref: branch.part.ref, place: 'series' });
    node = branch?.next;
  }
  // A port across pads lies inside a circuit, where a part may lead back to the radio. The antenna has the most copper.
  const antenna = port.kind === 'pads' ? greatest(reached, ({ net }) => areas.get(net)) : reached.at(-1);
  return pads.slice(0, antenna?.padCount);
}

/** What a pad holds when it takes no part in the match. */
const bypass = (place: Place): PartValue | null => (place === 'series' ? { kind: 'R', value: 0 } : null);

/** An imported board's pads for a match, with what the search needs to know of them. */
export interface MatchTarget {
  readonly board: ImportedBoard;
  readonly pads: readonly MatchingPad[];
  /** From the sweep's plane to the middle of the pads, one way, were the feed line straight. */
  readonly delayPs: number;
  readonly warnings: readonly string[];
}

/** Null unless the board has pads on its feed line. A simulation's plane is the board's edge, and a sweep's the connector's mouth. */
export function matchTarget(board: Board, sweep: OriginKind = 'measured'): MatchTarget | null {
  if (!isImported(board)) return null;
  const pads = matchingPads(board.pcb);
  if (pads.length === 0) return null;
  const {
    ports: [port],
    parts,
    dielectrics,
    layers,
  } = board.pcb;
  const onPads = pads.map(({ ref, place }) => ({ place, ...parts.find((part) => part.ref === ref)! }));
  const lineMm = mean(onPads, ({ from, to }) =>
    Math.min(...[from, to].map(([x, y]) => Math.hypot(x - port.x, y - port.y))),
  )!;
  const under = dielectrics[Math.min(port.layer, dielectrics.length - 1)];
  const { effectivePermittivity } = staticLine({ ...under, copperThickness: layers[port.layer].thickness }, port.width);
  const linePs = (1e12 * lineMm * METRES_PER_MM * Math.sqrt(effectivePermittivity)) / C0;
  const occupied = onPads.filter(
    ({ fitted, place }) => fitted && (place === 'shunt' || fitted.kind !== 'R' || fitted.value > 0),
  );
  const isBehindConnector =
    sweep === 'virtual' || (sweep !== 'fullwave' && 'connector' in port && port.connector !== 'none');
  const refs = occupied.map(({ ref }) => ref).join(', ');
  return {
    board,
    pads,
    delayPs: Math.round(linePs + (isBehindConnector ? SMA_DELAY_PS : 0)),
    warnings: refs
      ? [
          `The board has parts fitted at ${refs}. The sweep must be taken with a link in each series place and nothing in shunt.`,
        ]
      : [],
  };
}

export function requirePads(board: Board, sweep?: OriginKind): MatchTarget {
  const target = matchTarget(board, sweep);
  if (target) return target;
  throw new UserError(
    'match.pads',
    `"${board.name}" has no pads for parts on the feed line of port 1. Import its artwork with --part for each pair of pads.`,
  );
}

/** The board with the parts on its pads, ready to simulate. Spare series pads get a link, and spare shunt pads nothing. */
export function fitMatch(
  board: ImportedBoard,
  parts: readonly MatchingPart[],
  pads: readonly MatchingPad[] = matchingPads(board.pcb),
): ImportedBoard {
  const waiting = [...parts];
  const fitted = new Map(
    pads.map(({ ref, place }): [string, PartValue | null] => {
      if (waiting[0]?.place !== place) return [ref, bypass(place)];
      const { kind, value, ohms } = waiting.shift()!;
      return [ref, { kind, value, ...(ohms > 1e-9 && { ohms: Number(ohms.toPrecision(3)) }) }];
    }),
  );
  if (waiting.length > 0) {
    const offered = pads.map(({ ref, place }) => `${ref} in ${place}`).join(', ') || 'no pads on its feed line';
    throw new UserError(
      'match.pads',
      `"${board.name}" has ${offered}, which cannot take ${describeParts(parts)}. Search again for the pads that it has.`,
    );
  }
  const refit = (part: LumpedPart): LumpedPart =>
    fitted.has(part.ref) ? { ...part, fitted: fitted.get(part.ref)! } : part;
  return importedBoard({ ...board, pcb: { ...board.pcb, parts: board.pcb.parts.map(refit) } });
}

/** "C1 open, L1 2.2nH, C2 1pF" */
export const describePads = ({ pcb }: ImportedBoard, pads: readonly MatchingPad[]): string =>
  pads
    .map(({ ref }) => `${ref} ${formatPartValue(pcb.parts.find((part) => part.ref === ref)?.fitted ?? null)}`)
    .join(', ');
