import { contains } from '#board/layout/layout.ts';
import type { Engine } from '../engine/engine.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { nodeAt } from '../operator/lattice.ts';

const MOST_PROBES = 1500;

/**
 * Returns a function that reads the voltage across the substrate all over the board. Each reading is scaled so that
 * the sum of squares is about twice the electric energy stored there.
 */
export function boardProbes({ layout, mesh, operator }: BoardModel): (engine: Engine) => Float32Array {
  const [x, y] = mesh.lines;
  const points: { node: number; areaMm2: number }[] = [];
  for (let j = 1; j < y.length - 1; j++) {
    for (let i = 1; i < x.length - 1; i++) {
      if (!contains(layout.board, x[i], y[j])) continue;
      points.push({
        node: nodeAt(operator, i, j, (mesh.ground + mesh.top) >> 1),
        areaMm2: ((x[i + 1] - x[i - 1]) * (y[j + 1] - y[j - 1])) / 4,
      });
    }
  }
  // Golden-ratio steps thin the points evenly without falling into step with the rows.
  const share = Math.min(1, MOST_PROBES / points.length);
  const kept = points.filter((_, index) => (index * 0.6180339887) % 1 < share);
  const { permittivity, height } = layout.substrate;
  const scales = kept.map(
    ({ areaMm2 }) =>
      (mesh.top - mesh.ground) * Math.sqrt(((mesh.mirrored ? 2 : 1) * permittivity * areaMm2) / height / share),
  );
  return (engine) => Float32Array.from(kept, ({ node }, probe) => scales[probe] * engine.voltage(2, node));
}
