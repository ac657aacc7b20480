import { UserError } from '#base/user-error.ts';
import { distanceBetween, stepped, stretchAt } from '../geometry/rays.ts';
import { nearestEdgePoint, polygonHolds, roundMm, shapeArea, shapeHolds, type Vertex } from '../geometry/shape.ts';
import { lineEnds, type LineEnd } from './line-ends.ts';
import { padPair } from './pad-pair.ts';
import { viaSpan, type LinePort, type PadPort, type Pcb, type PcbPort, type ProbePort, type Via } from './pcb.ts';
import { groundOfLine, pieceAt, planeRoundPin } from './port-grounds.ts';

export const CONNECTORS = ['none', 'edge-sma', 'probe'] as const;
export type Connector = (typeof CONNECTORS)[number];

/** A line that stops within this of the board's edge was drawn for an edge connector. */
const EDGE_GAP_MM = 1;
/** So was a long pad, bare of mask, that stops within this. */
const PAD_GAP_MM = 2.5;

/** The bare board between a line's tip and the edge behind it. */
export function gapToEdgeMm(pcb: Pcb, { at, inward, capMm }: Pick<LineEnd, 'at' | 'inward' | 'capMm'>): number {
  const board = stretchAt(pcb.outline, stepped(at, inward, 0.01), inward);
  return board ? Math.max(0, -board[0] - 0.01 - capMm) : 0;
}

/** How far the copper runs straight on from an end. */
export const runMm = ({ piece, at, inward }: LineEnd): number =>
  stretchAt([piece], stepped(at, inward, 0.005), inward)?.[1] ?? 0;

function takesEdgeConnector(pcb: Pcb, layer: number, end: LineEnd): boolean {
  if (layer > 0 && layer < pcb.layers.length - 1) return false;
  const openings = pcb.masks[layer === 0 ? 'top' : 'bottom']?.openings ?? [];
  const isSolderPad =
    end.width >= 0.8 && [0.1, 2].every((mm) => shapeHolds(openings, ...stepped(end.at, end.inward, mm)));
  return gapToEdgeMm(pcb, end) <= (isSolderPad ? PAD_GAP_MM : EDGE_GAP_MM);
}

export function portAtLineEnd(pcb: Pcb, layer: number, end: LineEnd): LinePort {
  const [dx, dy] = end.inward;
  const degrees = (Math.atan2(dy, dx) * 180) / Math.PI + 360;
  const square = 90 * Math.round(degrees / 90);
  return {
    kind: 'line',
    x: roundMm(end.at[0]),
    y: roundMm(end.at[1]),
    width: roundMm(end.width),
    layer,
    ground: groundOfLine(pcb, { ...end, layer }),
    directionDeg: roundMm(Math.abs(degrees - square) < 0.5 ? square : degrees) % 360,
    connector: takesEdgeConnector(pcb, layer, end) ? 'edge-sma' : 'none',
  };
}

/** A pin in a plated hole. It is fed from the outer layer whose plane it does not touch. */
export function portAtHole(pcb: Pcb, via: Via): { port: ProbePort; isClear: boolean } {
  const { x, y, diameter } = via;
  const [upper, lower] = viaSpan(pcb, via);
  const joinedMm2 = (layer: number): number => {
    const piece = pieceAt(pcb, layer, [x, y]);
    return piece ? shapeArea([piece]) : 0;
  };
  const clearPlaneMm2 = (layer: number): number => {
    const plane = planeRoundPin(pcb, layer, [x, y]);
    return plane && !polygonHolds(plane, x, y) ? shapeArea([plane]) : 0;
  };
  const spanned = [...pcb.layers.keys()].slice(upper, lower + 1);
  const layer = spanned.reduce((best, next) => (joinedMm2(next) > joinedMm2(best) ? next : best));
  const others = spanned.filter((other) => other !== layer);
  if (layer <= (upper + lower) / 2) others.reverse();
  const clear = others.find((other) => clearPlaneMm2(other) > 0);
  const ground = clear ?? others.at(0) ?? layer;
  return {
    port: { kind: 'probe', x, y, width: diameter, layer, ground, connector: 'probe' },
    isClear: clear !== undefined,
  };
}

/** With no plane to pass through, a connector's pin feeds across the gap to the copper beside it, as on a printed dipole. */
function portBesideHole(pcb: Pcb, { x, y, layer, ground }: ProbePort): PadPort | undefined {
  const own = pieceAt(pcb, layer, [x, y]);
  if (!own || (ground !== layer && planeRoundPin(pcb, ground, [x, y]))) return undefined;
  const beside = planeRoundPin(pcb, layer, [x, y], own);
  return beside && placePadPort(pcb, [x, y], nearestEdgePoint([beside], x, y).point, layer);
}

const NEAREST_FEW = 12;

function nearest<T>(items: readonly T[], distanceMm: (item: T) => number): T[] {
  const ranked = items.map((item) => ({ item, mm: distanceMm(item) })).sort((a, b) => a.mm - b.mm);
  return ranked.slice(0, NEAREST_FEW).map(({ item }) => item);
}

/** Changes what is soldered at a port, where that kind of port can take it. */
export function withConnector(port: PcbPort, connector: Connector): PcbPort {
  if (port.kind === 'line' && connector !== 'probe') return { ...port, connector };
  if (port.kind === 'probe' && connector !== 'edge-sma') return { ...port, connector };
  if (connector === 'none') return port;
  const [needs, place] = [
    connector === 'probe' ? 'a plated hole' : "a line's end",
    { line: "at a line's end", probe: 'in a hole', pads: 'between two pads' }[port.kind],
  ];
  throw new UserError(
    'port.connector',
    `The connector "${connector}" needs ${needs}, and the port at (${port.x}, ${port.y}) is ${place}. Choose another connector, or move the port.`,
  );
}

export interface PortPlacing {
  /** Look on this layer alone. Default: on all. */
  readonly layer?: number;
  /** Default: what follows from where the port is. */
  readonly connector?: Connector;
}

/** A port at the line end, board edge or plated hole nearest to a point. */
export function placePort(pcb: Pcb, point: Vertex, { layer: only, connector }: PortPlacing = {}): PcbPort {
  const candidates: { costMm: number; port: () => PcbPort }[] = [];
  pcb.layers.forEach(({ copper }, layer) => {
    if (connector === 'probe' || (only ?? layer) !== layer) return;
    const distanceMm = ({ at, inward, capMm }: LineEnd): number =>
      Math.min(distanceBetween(at, point), distanceBetween(stepped(at, inward, -capMm), point));
    for (const end of nearest(lineEnds(copper, pcb.outline), distanceMm)) {
      // A plane's edge and a pad's side are ends too, but wide ones, or with no line behind them.
      const run = runMm(end) / end.width;
      const isInner = layer > 0 && layer < pcb.layers.length - 1;
      const doubtMm = end.width * (run < 0.9 ? 1.5 : run < 1.6 ? 0.75 : 0.1) + (isInner ? 0.5 : 1e-4 * layer);
      candidates.push({ costMm: distanceMm(end) + doubtMm, port: () => portAtLineEnd(pcb, layer, end) });
    }
  });
  const holeMm = ({ x, y }: Via): number => distanceBetween([x, y], point);
  for (const via of connector === 'edge-sma' ? [] : nearest(pcb.vias, holeMm)) {
    const { port, isClear } = portAtHole(pcb, via);
    const isMeant = isClear || holeMm(via) < via.diameter / 2;
    candidates.push({
      costMm: holeMm(via) + (isMeant ? 0 : 3),
      port: () => (isClear ? undefined : portBesideHole(pcb, port)) ?? port,
    });
  }
  const best = candidates.sort((a, b) => a.costMm - b.costMm).at(0);
  if (!best) {
    throw new UserError(
      'port.nowhere',
      `The board has no ${connector === 'probe' ? 'plated hole' : 'line end'} for a port near (${point.join(', ')}). Place the port between two pads instead.`,
    );
  }
  return connector ? withConnector(best.port(), connector) : best.port();
}

/** A port from the pad at one point to the pad at another. */
export function placePadPort(pcb: Pcb, a: Vertex, b: Vertex, layer?: number): PadPort {
  const { from, ...pair } = padPair(pcb, a, b, layer);
  return { kind: 'pads', x: from[0], y: from[1], ...pair };
}
