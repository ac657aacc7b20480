// Capacitors are corrected on scans through the nodes, and inductors on scans through the middles of the cells. A link
// that the scans along x and along y both reach takes from each as it faces the edge.
import { linesOn } from '../mesh/lines.ts';
import { LEAST_FACING, lineCorrector, type EdgeCorrection, type MeshedRun } from '../subcell/line-corrections.ts';
import { IN_PLANE } from '../units.ts';
import { localStacks, type LocalStack } from './local-stacks.ts';
import { otherAxis, scaleCapacitor, type Site } from './site.ts';

/** The nodes at a slanted edge, whose steps are not corners. */
export type SlantedNodes = ReadonlySet<number>;

const SLANTED_FACING = 0.97;
const LEAST_FACTOR = 0.1;

const shared = ({ facing }: EdgeCorrection): number => facing ** 2;
const own = ({ facing }: EdgeCorrection): number => Math.min(1, facing / LEAST_FACING) ** 2;

/** The factor on each line, from what its one or two edges add. */
function summed(
  corrections: readonly EdgeCorrection[],
  key: 'upright' | 'lossWidth',
  weightOf: typeof own,
): Map<number, number> {
  const factors = new Map<number, number>();
  for (const correction of corrections) {
    for (const [line, added] of correction[key]) {
      const weighted = Math.max(LEAST_FACTOR, 1 + added) ** weightOf(correction) - 1;
      factors.set(line, Math.max(LEAST_FACTOR, (factors.get(line) ?? 1) + weighted));
    }
  }
  return factors;
}

export function addEdgeCorrections(site: Site): SlantedNodes {
  const { pcb, survey, mesh, lattice, copper } = site;
  const { stride, reluctance } = lattice;
  const correctLine = lineCorrector();
  const slanted = new Set<number>();
  pcb.layers.forEach((_, layer) => {
    const stackAt = localStacks(site, layer);
    for (const axis of IN_PLANE) {
      const other = otherAxis(axis);
      const [lines, positions] = [mesh.lines[axis], mesh.lines[other]];
      const scan = (
        position: number,
        field: keyof LocalStack,
        isMetal: (index: number) => boolean,
      ): EdgeCorrection[] => {
        const runs = survey.copper[layer].scans[axis](position).flatMap((run): MeshedRun[] => {
          let [first, last] = linesOn(lines, run.from, run.to);
          while (first <= last && !isMetal(first)) first++;
          while (first <= last && !isMetal(last)) last--;
          return first <= last ? [{ ...run, first, last }] : [];
        });
        return correctLine(lines, runs, (mm) => {
          const matters = axis === 0 ? survey.matters(layer, mm, position) : survey.matters(layer, position, mm);
          return matters ? stackAt(axis, position, mm)[field] : undefined;
        });
      };

      for (let line = 1; line < positions.length - 1; line++) {
        const nodeOf = (index: number): number =>
          index * stride[axis] + line * stride[other] + mesh.levels[layer] * stride[2];
        const electric = scan(positions[line], 'electric', () => true);
        for (const correction of electric) {
          for (const [cell, factor] of correction.sideways)
            scaleCapacitor(site, axis, nodeOf(cell), factor ** own(correction));
          if (correction.facing < SLANTED_FACING) for (const tip of correction.upright.keys()) slanted.add(nodeOf(tip));
        }
        for (const [tip, factor] of summed(electric, 'upright', shared))
          for (const node of [nodeOf(tip) - stride[2], nodeOf(tip)]) scaleCapacitor(site, 2, node, factor);

        const magnetic = scan(
          (positions[line] + positions[line + 1]) / 2,
          'magnetic',
          (index) => copper[other][nodeOf(index)] > 0,
        );
        for (const correction of magnetic)
          for (const [cell, factor] of correction.sideways) reluctance[2][nodeOf(cell)] *= factor ** shared(correction);
        for (const [tip, factor] of summed(magnetic, 'upright', own))
          for (const node of [nodeOf(tip) - stride[2], nodeOf(tip)]) reluctance[axis][node] *= factor;
        for (const [index, factor] of summed(magnetic, 'lossWidth', own)) copper[other][nodeOf(index)] *= factor;
      }
    }
  });
  return slanted;
}
