// Which copper matters. The mesh follows only the circuit and its surroundings; the rest falls on the grid as it lies.
import { shapeBounds, type Rect } from '#board/geometry/shape.ts';
import { viaSpan, type Pcb, type Via } from '#board/pcb/pcb.ts';
import { BENDING_REACH, findCircuit, WAVELENGTHS } from './circuit.ts';
import { beyond, neighbourhoodOf, type EdgePiece, type Neighbourhood } from './edge-pieces.ts';
import { islandAt, islandsOf, type Island } from './islands.ts';
import { nearnessMap } from './nearness.ts';
import { screeningOf } from './screening.ts';
import { scanned, type Scanned } from './shape-scan.ts';

export interface LiveEdge extends EdgePiece, Neighbourhood {
  readonly layer: number;
  /** On the circuit, beside it, or a plane's open edge away from it. */
  readonly role: 'circuit' | 'beside' | 'rim';
  /** To the nearest plane above or below; null where there is none. */
  readonly heightMm: number | null;
  /** From the circuit, for an edge beside it. */
  readonly awayMm: number;
}

export interface LiveVia extends Via {
  /** It carries the circuit's own current, so the mesh follows it. */
  readonly onCircuit: boolean;
}

export interface Survey {
  readonly bounds: Rect;
  readonly copper: readonly Scanned[];
  readonly edges: readonly LiveEdge[];
  /** Without those that join nothing that matters. */
  readonly vias: readonly LiveVia[];
  /** The share of the circuit's edge that has no plane to hold its field. */
  readonly openShare: number;
  /** Whether the mesh follows a copper edge here. */
  matters(layer: number, x: number, y: number): boolean;
  /** Whether that edge is the circuit's own, or a plane's in the open. */
  isAtCircuit(layer: number, x: number, y: number): boolean;
  /** Whether the circuit's field reaches here. */
  isNear(layer: number, x: number, y: number): boolean;
  /** Whether the copper here is a driven line or a resonator, rather than a pad or a plane. */
  isCircuit(layer: number, x: number, y: number): boolean;
}

/** A connector's pad, or the pour that serves as one, comes this near to the board's edge. */
const PAD_SETBACK_MM = 1.5;

export function surveyBoard(pcb: Pcb, wavelengthMm: number): Survey {
  const bounds = shapeBounds(pcb.outline);
  const copper = pcb.layers.map((layer) => scanned(layer.copper));
  const islands = islandsOf(pcb, WAVELENGTHS.stitch * wavelengthMm);
  const pieceMm = WAVELENGTHS.piece * wavelengthMm;
  const screening = screeningOf(pcb, islands, pieceMm / 20, WAVELENGTHS.resonant * wavelengthMm);
  const { islands: circuit, rings, pieces, near, facing } = findCircuit(pcb, islands, copper, screening, wavelengthMm);
  const [followed, closely] = [0, 1].map(() => nearnessMap(bounds, pcb.layers.length, pieceMm / 3, 1));

  function liveEdge({ layer, isPlane }: Island, isLong: boolean, piece: EdgePiece): LiveEdge[] {
    const { middle } = piece;
    const onCircuit = pieces.has(piece);
    const isNear = near.at(layer, ...middle) < BENDING_REACH;
    if (!onCircuit && !isNear && !(isPlane && isLong)) return [];
    const { heightMm } = screening.viewFrom(layer, beyond(piece, ((isPlane ? 1 : -1) * pieceMm) / 10));
    const isRim = isPlane && isLong && heightMm === null;
    const isBeside = isNear && (heightMm === null || facing.at(layer, ...middle) < BENDING_REACH);
    if (!onCircuit && !isBeside && !isRim) return [];
    followed.mark(layer, middle, pieceMm);
    const around = neighbourhoodOf(piece, copper[layer]);
    const isSlot =
      around.gapMm < WAVELENGTHS.strip * wavelengthMm &&
      pcb.ports.some(({ x, y }) => Math.hypot(middle[0] - x, middle[1] - y) < wavelengthMm / 2);
    const isOutline = [0, 1, 2, 3].some((side) => Math.abs(middle[side % 2] - bounds[side]) < pieceMm / 2);
    const role = onCircuit ? 'circuit' : isRim && !isSlot && (isOutline || !isBeside) ? 'rim' : 'beside';
    const isSquare = Math.min(...piece.outward.map(Math.abs)) < 1e-3 && piece.sideMm > WAVELENGTHS.strip * wavelengthMm;
    if (onCircuit || (isRim && (isSquare || isBeside))) closely.mark(layer, middle, pieceMm / 3);
    return [{ ...piece, ...around, heightMm, layer, role, awayMm: isBeside ? near.mmAt(layer, ...middle) : 0 }];
  }

  const edges = islands.flatMap((island) =>
    rings.get(island)!.flatMap((ring) => ring.pieces.flatMap((piece) => liveEdge(island, ring.isLong, piece))),
  );

  const islandsOfVia = new Map<Via, Island[]>(pcb.vias.map((via) => [via, []]));
  for (const island of islands) for (const via of island.vias) islandsOfVia.get(via)!.push(island);
  const vias = pcb.vias.flatMap((via): LiveVia[] => {
    const joined = islandsOfVia.get(via)!;
    const isPin = pcb.ports.some((port) => port.kind === 'probe' && port.x === via.x && port.y === via.y);
    const onCircuit = isPin || joined.some((island) => circuit.has(island));
    const isNear = viaSpan(pcb, via).some((layer) => near.at(layer, via.x, via.y) < BENDING_REACH);
    return onCircuit || isNear || joined.filter(({ isPlane }) => isPlane).length > 1 ? [{ ...via, onCircuit }] : [];
  });

  const lengthOf = (keep: (edge: LiveEdge) => boolean): number =>
    edges.reduce((sum, edge) => sum + (edge.role === 'circuit' && keep(edge) ? edge.lengthMm : 0), 0);
  return {
    bounds,
    copper,
    edges,
    vias,
    openShare: lengthOf(({ heightMm }) => heightMm === null) / (lengthOf(() => true) || 1),
    matters: (layer, x, y) => followed.at(layer, x, y) < 1,
    isAtCircuit: (layer, x, y) => closely.at(layer, x, y) < 1,
    isNear: (layer, x, y) => near.at(layer, x, y) < BENDING_REACH,
    isCircuit(layer, x, y) {
      const island = islandAt(islands, layer, [x, y]);
      const isAtEdge = (side: number): boolean => Math.abs(island!.bounds[side] - bounds[side]) < PAD_SETBACK_MM;
      return !!island && circuit.has(island) && (island.isDriven || ![0, 1, 2, 3].some(isAtEdge));
    },
  };
}
