// Which copper matters. The circuit is what the ports drive, what that couples to, and whatever is free to radiate.
// The mesh follows only that and its surroundings; the rest of the board falls on the grid as it lies.
import { ringBounds, shapeBounds, type Rect, type Vertex } from '#board/geometry/shape.ts';
import { viaSpan, type Pcb, type Via } from '#board/pcb/pcb.ts';
import { neighbourhoodOf, piecesOf, type EdgePiece, type Neighbourhood } from './edge-pieces.ts';
import { diagonalMm, islandAt, islandsOf, type Island } from './islands.ts';
import { nearnessMap } from './nearness.ts';
import { scanned, type Scanned } from './shape-scan.ts';

export interface LiveEdge extends EdgePiece, Neighbourhood {
  readonly layer: number;
  /** On the circuit, beside it, or a plane's open edge away from it. */
  readonly role: 'circuit' | 'beside' | 'rim';
  /** To the nearest plane above or below; null where there is none. */
  readonly heightMm: number | null;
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
  /** Whether the circuit's field reaches here. */
  isNear(layer: number, x: number, y: number): boolean;
  /** Whether the copper here is a driven line or a resonator, rather than a pad or a plane. */
  isCircuit(layer: number, x: number, y: number): boolean;
}

/** In heights above the plane: how far a resonator couples, and how far other copper bends its field. */
const [COUPLING_REACH, BENDING_REACH] = [5, 3];
/** In wavelengths in the laminate at the band's top. */
const WAVELENGTHS = { piece: 1 / 60, leastHeight: 1 / 200, stitch: 1 / 12, resonant: 1 / 7, strip: 1 / 12 };
/** A connector's pads are smaller than this. */
const LARGEST_PAD_MM = 12;

export function surveyBoard(pcb: Pcb, wavelengthMm: number): Survey {
  const bounds = shapeBounds(pcb.outline);
  const copper = pcb.layers.map((layer) => scanned(layer.copper));
  const islands = islandsOf(pcb, WAVELENGTHS.stitch * wavelengthMm);
  const planes = pcb.layers.map((_, layer) =>
    scanned(islands.filter((island) => island.isPlane && island.layer === layer).map(({ polygon }) => polygon)),
  );
  const pieceMm = WAVELENGTHS.piece * wavelengthMm;
  const boardHeightMm = pcb.dielectrics.reduce((sum, { height }) => sum + height, 0);
  const near = nearnessMap(bounds, pcb.layers.length, pieceMm / 3, COUPLING_REACH);
  const followed = nearnessMap(bounds, pcb.layers.length, pieceMm / 3, 1);
  const isResonant = (extent: Rect): boolean => diagonalMm(extent) > WAVELENGTHS.resonant * wavelengthMm;

  /** The layers that a field at this point reaches, up to and with the first plane each way. */
  function viewFrom(layer: number, [x, y]: Vertex): { layers: number[]; heightMm: number | null } {
    const layers = [layer];
    let heightMm: number | null = null;
    for (const step of [-1, 1]) {
      for (let other = layer + step, mm = 0; other >= 0 && other < pcb.layers.length; other += step) {
        layers.push(other);
        mm += pcb.dielectrics[step > 0 ? other - 1 : other].height;
        if (!planes[other].holds(x, y)) continue;
        heightMm = Math.min(mm, heightMm ?? Infinity);
        break;
      }
    }
    return { layers, heightMm };
  }

  const unitOf = (heightMm: number | null): number =>
    Math.max(heightMm ?? Math.max(boardHeightMm, pieceMm), WAVELENGTHS.leastHeight * wavelengthMm);

  function markFrom(layer: number, point: Vertex): void {
    const { layers, heightMm } = viewFrom(layer, point);
    for (const seen of layers) near.mark(seen, point, unitOf(heightMm));
  }

  const pieces = new Map(
    islands.map((island) => [
      island,
      [island.polygon.outer, ...island.polygon.holes].flatMap((ring) => {
        const isLong = isResonant(ringBounds(ring));
        return piecesOf(ring, pieceMm).map((piece) => {
          const outside = piece.middle.map(
            (mm, axis) => mm + (piece.outward[axis] * pieceMm) / 10,
          ) as unknown as Vertex;
          const { heightMm } = viewFrom(island.layer, island.isPlane ? outside : piece.middle);
          return { ...piece, isLong, heightMm, onCircuit: false };
        });
      }),
    ]),
  );

  const circuit = new Set<Island>();
  function admit(island: Island): void {
    if (circuit.has(island) || island.isPlane) return;
    circuit.add(island);
    for (const piece of pieces.get(island)!) {
      piece.onCircuit = true;
      markFrom(island.layer, piece.middle);
    }
    for (const other of island.joined) admit(other);
  }

  for (const port of pcb.ports)
    for (const layer of port.kind === 'pads' ? [port.layer] : [port.layer, port.ground])
      markFrom(layer, [port.x, port.y]);
  for (const island of islands) {
    const all = pieces.get(island)!;
    const isOpen = all.filter(({ heightMm }) => heightMm === null).length > all.length / 2;
    if (island.isDriven || (isOpen && isResonant(island.bounds))) admit(island);
  }
  for (let grew = true; grew;) {
    grew = false;
    for (const island of islands) {
      if (circuit.has(island)) continue;
      const isWithin = (piece: EdgePiece, reach: number): boolean => near.at(island.layer, ...piece.middle) < reach;
      if (!island.isPlane) {
        if (!isResonant(island.bounds) || !pieces.get(island)!.some((piece) => isWithin(piece, COUPLING_REACH)))
          continue;
        admit(island);
        grew = true;
      } else if (island.isDriven) {
        // An inverted-F is often one piece with its pour: the circuit is then the strips that lead on from the port.
        for (const piece of pieces.get(island)!) {
          if (piece.onCircuit || !isWithin(piece, BENDING_REACH)) continue;
          if (neighbourhoodOf(piece, copper[island.layer]).stripMm > WAVELENGTHS.strip * wavelengthMm) continue;
          piece.onCircuit = grew = true;
          markFrom(island.layer, piece.middle);
        }
      }
    }
  }

  const edges = islands.flatMap(({ layer, isPlane }, index) =>
    pieces.get(islands[index])!.flatMap(({ isLong, onCircuit, ...piece }): LiveEdge[] => {
      const isRim = isPlane && isLong && piece.heightMm === null;
      const isBeside = near.at(layer, ...piece.middle) < BENDING_REACH;
      if (!onCircuit && !isBeside && !isRim) return [];
      followed.mark(layer, piece.middle, pieceMm);
      const around = neighbourhoodOf(piece, copper[layer]);
      const isSlot = around.gapMm < WAVELENGTHS.strip * wavelengthMm;
      const isOutline = [0, 1].some((axis) =>
        [axis, axis + 2].some((side) => Math.abs(piece.middle[axis] - bounds[side]) < pieceMm / 2),
      );
      const role = onCircuit ? 'circuit' : isRim && !isSlot && (isOutline || !isBeside) ? 'rim' : 'beside';
      return [{ ...piece, ...around, layer, role }];
    }),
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
    isNear: (layer, x, y) => near.at(layer, x, y) < BENDING_REACH,
    isCircuit(layer, x, y) {
      const island = islandAt(islands, layer, [x, y]);
      return !!island && circuit.has(island) && (island.isDriven || diagonalMm(island.bounds) > LARGEST_PAD_MM);
    },
  };
}
