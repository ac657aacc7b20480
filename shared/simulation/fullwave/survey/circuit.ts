// The circuit is what the ports drive, the resonators that this couples to, and whatever else is free to radiate.
import { ringBounds, shapeBounds, type Rect, type Ring, type Vertex } from '#board/geometry/shape.ts';
import type { Pcb, PcbPort } from '#board/pcb/pcb.ts';
import { beyond, neighbourhoodOf, piecesOf, sightFrom, type EdgePiece } from './edge-pieces.ts';
import { diagonalMm, islandAt, type Island } from './islands.ts';
import { nearnessMap, type Nearness } from './nearness.ts';
import type { Screening } from './screening.ts';
import type { Scanned } from './shape-scan.ts';

/** In wavelengths in the laminate at the band's top. */
export const WAVELENGTHS = {
  piece: 1 / 60,
  leastHeight: 1 / 200,
  stitch: 1 / 12,
  resonant: 1 / 7,
  quarterWave: 1 / 5,
  strip: 1 / 12,
};
/** In heights above the plane: how far a resonator couples, and how far other copper bends its field. */
export const [COUPLING_REACH, BENDING_REACH] = [5, 3];
/** In wavelengths of edge. No filter is longer; a chain of coupling that is has strayed into a product's wiring. */
const LONGEST_CHAIN = 60;

export interface Circuit {
  readonly islands: ReadonlySet<Island>;
  /** Each island's rings, in pieces. */
  readonly rings: ReadonlyMap<Island, readonly { readonly isLong: boolean; readonly pieces: readonly EdgePiece[] }[]>;
  readonly pieces: ReadonlySet<EdgePiece>;
  /** How far each place is from the circuit, in its heights. */
  readonly near: Nearness;
  /** The same, but only for copper that the circuit faces with no other copper between. */
  readonly facing: Nearness;
}

export function findCircuit(
  pcb: Pcb,
  all: readonly Island[],
  copper: readonly Scanned[],
  screening: Screening,
  wavelengthMm: number,
): Circuit {
  const pieceMm = WAVELENGTHS.piece * wavelengthMm;
  const stripMm = WAVELENGTHS.strip * wavelengthMm;
  const openMm = Math.max(
    pieceMm,
    pcb.dielectrics.reduce((sum, { height }) => sum + height, 0),
  );
  const [near, facing] = [0, 1].map(() =>
    nearnessMap(shapeBounds(pcb.outline), pcb.layers.length, pieceMm / 3, COUPLING_REACH),
  );
  const isResonant = (extent: Rect): boolean => diagonalMm(extent) > WAVELENGTHS.resonant * wavelengthMm;
  const cut = (ring: Ring): { isLong: boolean; pieces: EdgePiece[] } => ({
    isLong: isResonant(ringBounds(ring)),
    pieces: piecesOf(ring, pieceMm),
  });
  const rings = new Map(all.map((island) => [island, [island.polygon.outer, ...island.polygon.holes].map(cut)]));
  const piecesOfIsland = (island: Island): EdgePiece[] => rings.get(island)!.flatMap(({ pieces }) => pieces);
  const [islands, pieces, waiting] = [new Set<Island>(), new Set<EdgePiece>(), new Set<Island>()];
  let edgeMm = 0;

  /** A resonator stands alone or is grounded at one place. Copper that goes on through a via is a trace. */
  const couldRing = (island: Island): boolean =>
    !island.isPlane &&
    isResonant(island.bounds) &&
    (island.vias.length === 0 ||
      ([...island.joined].some(({ isPlane }) => isPlane) &&
        diagonalMm(ringBounds(island.vias.map(({ x, y }) => [x, y]))) < diagonalMm(island.bounds) / 3));

  function mark(layer: number, point: Vertex): number {
    const { layers, heightMm } = screening.viewFrom(layer, point);
    const unitMm = Math.max(heightMm ?? openMm, WAVELENGTHS.leastHeight * wavelengthMm);
    for (const seen of [layer, ...layers]) near.mark(seen, point, unitMm);
    for (const seen of layers) facing.mark(seen, point, heightMm === null ? pieceMm / BENDING_REACH : unitMm);
    return unitMm;
  }

  function follow(layer: number, piece: EdgePiece): void {
    pieces.add(piece);
    edgeMm += piece.lengthMm;
    const unitMm = mark(layer, beyond(piece, -pieceMm / 10));
    const sight = sightFrom(piece, copper[layer]);
    if (!sight || sight.distanceMm > COUPLING_REACH * unitMm) return;
    if (sight.distanceMm < BENDING_REACH * unitMm) facing.mark(layer, sight.point, pieceMm / BENDING_REACH);
    const seen = screening.isOnPlane(layer, sight.point) ? undefined : islandAt(all, layer, sight.point);
    if (seen && couldRing(seen)) waiting.add(seen);
  }

  function admit(island: Island): void {
    if (islands.has(island) || island.isPlane) return;
    islands.add(island);
    for (const piece of piecesOfIsland(island)) follow(island.layer, piece);
    for (const other of island.joined) admit(other);
  }

  /** An inverted-F is often one piece with its pour. The circuit is then the feed and the strips in the open that it leads to. */
  function followStrips({ layer, vias }: Island, ring: readonly EdgePiece[], { x, y, width }: PcbPort): void {
    ring.forEach((first, start) => {
      const [dx, dy] = [first.middle[0] - x, first.middle[1] - y];
      const isPortsOwn =
        dx * first.outward[0] + dy * first.outward[1] >= 0 && Math.hypot(dx, dy) < (width + pieceMm) / 2;
      const isReached = (share: number): boolean => copper[layer].holds(x + share * dx, y + share * dy);
      if (pieces.has(first) || !isPortsOwn || ![0.3, 0.5, 0.7, 0.9].every(isReached)) return;
      for (const step of [1, ring.length - 1]) {
        let [passed, passedMm, wasOpen]: [EdgePiece[], number, boolean] = [[], 0, false];
        for (let count = 0, at = start; count < ring.length; count++, at = (at + step) % ring.length) {
          const isOpen = screening.viewFrom(layer, beyond(ring[at], -pieceMm / 3)).heightMm === null;
          wasOpen ||= isOpen;
          passed.push(ring[at]);
          passedMm += ring[at].lengthMm;
          const widthMm = neighbourhoodOf(ring[at], copper[layer]).stripMm;
          if (isOpen === wasOpen && widthMm < stripMm) {
            const [midX, midY] = beyond(ring[at], -widthMm / 2);
            // A strip ends where it is grounded.
            if (vias.some((via) => Math.hypot(via.x - midX, via.y - midY) < (widthMm + via.diameter) / 2)) break;
            for (const piece of passed) if (!pieces.has(piece)) follow(layer, piece);
            [passed, passedMm] = [[], 0];
          } else if (passedMm > 1.5 * stripMm) break;
        }
      }
    });
  }

  for (const port of pcb.ports) {
    if (port.kind !== 'line') mark(port.layer, [port.x, port.y]);
    if (port.kind === 'pads') facing.mark(port.layer, port.to, port.width / BENDING_REACH);
    if (port.kind === 'probe') facing.mark(port.ground, [port.x, port.y], 1);
    for (const island of all.filter(({ isPlane, isDriven, layer }) => isPlane && isDriven && layer === port.layer))
      for (const ring of rings.get(island)!) followStrips(island, ring.pieces, port);
  }
  const isOpen = (island: Island): boolean => {
    const own = piecesOfIsland(island);
    const openEdgeMm = own.reduce(
      (mm, piece) => mm + (screening.viewFrom(island.layer, piece.middle).heightMm === null ? 1 : -1) * piece.lengthMm,
      0,
    );
    return openEdgeMm > 0;
  };
  for (const island of all)
    if (island.isDriven || (!island.isPlane && isResonant(island.bounds) && isOpen(island))) admit(island);
  for (let before = -1; before < islands.size;) {
    before = islands.size;
    for (const island of all) {
      // Copper as long as a resonator also couples round a corner, where no edge faces it.
      const isLong = diagonalMm(island.bounds) > WAVELENGTHS.quarterWave * wavelengthMm;
      const isCoupled = ({ middle }: EdgePiece): boolean =>
        facing.at(island.layer, ...middle) < BENDING_REACH ||
        (isLong && near.at(island.layer, ...middle) < COUPLING_REACH);
      if (!islands.has(island) && couldRing(island) && piecesOfIsland(island).some(isCoupled)) waiting.add(island);
    }
    for (const island of waiting) if (edgeMm < LONGEST_CHAIN * wavelengthMm) admit(island);
  }
  return { islands, rings, pieces, near, facing };
}
