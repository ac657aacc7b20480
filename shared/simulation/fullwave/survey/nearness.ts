import type { Rect, Vertex } from '#board/geometry/shape.ts';

/** For each layer, how far each place is from the circuit, in units of how far the circuit's field reaches there. */
export interface Nearness {
  mark(layer: number, point: Vertex, unitMm: number): void;
  at(layer: number, x: number, y: number): number;
  /** The same distance in mm. */
  mmAt(layer: number, x: number, y: number): number;
}

const MOST_ACROSS = 400;

/** Distances beyond `mostUnits` are not kept. */
export function nearnessMap([x0, y0, x1, y1]: Rect, layers: number, finestMm: number, mostUnits: number): Nearness {
  const pitchMm = Math.max(finestMm, (x1 - x0) / MOST_ACROSS, (y1 - y0) / MOST_ACROSS);
  const [columns, rows] = [x1 - x0, y1 - y0].map((mm) => Math.ceil(mm / pitchMm) + 1);
  const maps = Array.from({ length: layers }, () => new Float32Array(columns * rows).fill(Infinity));
  const distances = maps.map((map) => map.slice());
  const last = maps.map(() => [Infinity, Infinity]);
  const lastUnitMm = maps.map(() => 0);
  const indexOf = (mm: number, count: number): number => Math.max(0, Math.min(count - 1, Math.round(mm / pitchMm)));
  return {
    mark(layer, [x, y], unitMm) {
      const [map, distance] = [maps[layer], distances[layer]];
      // The short sides of a curve would mark the same places over and over.
      if (unitMm <= lastUnitMm[layer] && Math.hypot(x - last[layer][0], y - last[layer][1]) < pitchMm / 2) return;
      [last[layer], lastUnitMm[layer]] = [[x, y], unitMm];
      const reachMm = mostUnits * unitMm + pitchMm;
      const [west, east] = [indexOf(x - x0 - reachMm, columns), indexOf(x - x0 + reachMm, columns)];
      for (let row = indexOf(y - y0 - reachMm, rows), north = indexOf(y - y0 + reachMm, rows); row <= north; row++) {
        const dy = y0 + row * pitchMm - y;
        for (let column = west; column <= east; column++) {
          const dx = x0 + column * pitchMm - x;
          const mm = Math.sqrt(dx * dx + dy * dy) - pitchMm;
          const at = row * columns + column;
          if (mm < map[at] * unitMm) map[at] = mm / unitMm;
          if (mm < distance[at]) distance[at] = mm;
        }
      }
    },
    at: (layer, x, y) => maps[layer][indexOf(y - y0, rows) * columns + indexOf(x - x0, columns)],
    mmAt: (layer, x, y) => distances[layer][indexOf(y - y0, rows) * columns + indexOf(x - x0, columns)],
  };
}
