import type { Tap } from '../engine/engine.ts';
import { linesOn } from '../mesh/lines.ts';
import type { BoardModel } from '../operator/board-model.ts';
import { nodeAt } from '../operator/lattice.ts';
import { AXES } from '../units.ts';

const MOST_PROBES = 1800;
/** Over a plane the field is mostly upright, so the other two axes get fewer probes there. */
const LEAST_SIDEWAYS_SHARE = 0.1;

/**
 * Voltages all through the board and just outside it. Each reading is scaled so that
 * the sum of squares is about twice the electric energy stored there.
 */
export function boardProbes({ survey, mesh, lines, mirrored, operator }: BoardModel): Tap[] {
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    linesOn(lines[axis], survey.bounds[axis], survey.bounds[axis + 2]),
  );
  const [lowest, highest] = [mesh.levels[mesh.levels.length - 1] - 1, mesh.levels[0] + 1];
  const sideways = Math.max(LEAST_SIDEWAYS_SHARE, survey.openShare);
  const nodes = (east - west + 2) * (north - south + 2) * (highest - lowest);
  const upright = Math.min(1, MOST_PROBES / (nodes * (1 + 2 * sideways)));
  const probes: Tap[] = [];
  for (const axis of AXES) {
    const share = upright * (axis === 2 ? 1 : sideways);
    let turn = axis / 3;
    for (let j = south - 1; j <= north; j++) {
      for (let k = lowest; k < highest; k++) {
        for (let i = Math.max(0, west - 1); i <= east; i++) {
          // Golden-ratio steps thin the points evenly without falling into step with the rows.
          turn = (turn + 0.6180339887) % 1;
          const node = nodeAt(operator, i, j, k);
          if (turn >= share || operator.keep[axis][node] < 0.5 || operator.charge[axis][node] === 0) continue;
          const capacitance = operator.timeStep / operator.charge[axis][node];
          probes.push({ field: 'voltage', axis, node, scale: Math.sqrt(((mirrored ? 2 : 1) * capacitance) / share) });
        }
      }
    }
  }
  return probes;
}
