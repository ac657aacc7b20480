import { ringBounds, type Ring, type Vertex } from '#board/geometry/shape.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { diagonalMm, type Island } from './islands.ts';
import { scanned } from './shape-scan.ts';

export interface View {
  /** The other layers that a field here reaches, up to and with the first plane each way. */
  readonly layers: readonly number[];
  /** To the nearest plane above or below; null where there is none. */
  readonly heightMm: number | null;
}

export interface Screening {
  viewFrom(layer: number, point: Vertex): View;
  isOnPlane(layer: number, point: Vertex): boolean;
}

/** Where the planes are. Points are moved to rows `rowMm` apart, as few distinct rows make the many questions quick. */
export function screeningOf(pcb: Pcb, islands: readonly Island[], rowMm: number, leastHoleMm: number): Screening {
  const planes = pcb.layers.map((_, layer) =>
    islands.filter((island) => island.isPlane && island.layer === layer).map(({ polygon }) => polygon),
  );
  const exact = planes.map(scanned);
  // A clearance round a via lets little through.
  const isLarge = (hole: Ring): boolean => diagonalMm(ringBounds(hole)) > leastHoleMm;
  const screens = planes.map((shape) =>
    scanned(shape.map(({ outer, holes }) => ({ outer, holes: holes.filter(isLarge) }))),
  );
  const rowOf = (y: number): number => rowMm * Math.round(y / rowMm);
  return {
    isOnPlane: (layer, [x, y]) => exact[layer].holds(x, rowOf(y)),
    viewFrom(layer, point) {
      const layers: number[] = [];
      let heightMm: number | null = null;
      for (const step of [-1, 1]) {
        for (let other = layer + step, mm = 0; other >= 0 && other < pcb.layers.length; other += step) {
          layers.push(other);
          mm += pcb.dielectrics[step > 0 ? other - 1 : other].height;
          if (!screens[other].holds(point[0], rowOf(point[1]))) continue;
          heightMm = Math.min(mm, heightMm ?? Infinity);
          break;
        }
      }
      return { layers, heightMm };
    },
  };
}
