import { across, AXES, type Axis } from '../units.ts';
import { nodeAt } from './lattice.ts';
import type { Site } from './site.ts';

/** Visits each free edge in and beside the board with the inverse inductance of the four faces around it. */
function eachEdge(
  { lattice, mesh, copper }: Site,
  visit: (axis: Axis, node: number, reluctance: number) => void,
): void {
  const { size, stride, reluctance } = lattice;
  for (const axis of AXES) {
    const [u, v] = across(axis);
    const [first, second, firstStep, secondStep] = [reluctance[u], reluctance[v], stride[v], stride[u]];
    for (let j = 1; j < size[1] - 1; j++) {
      const end = nodeAt(lattice, 0, j, mesh.levels[0] + 2);
      for (let node = nodeAt(lattice, 0, j, mesh.levels[mesh.levels.length - 1] - 1); node < end; node++)
        if (copper[axis][node] === 0)
          visit(axis, node, first[node] + first[node - firstStep] + second[node] + second[node - secondStep]);
    }
  }
}

/** The square of the highest frequency at which any one edge would ring alone. */
export function greatestStiffness(site: Site): number {
  let greatest = 0;
  eachEdge(
    site,
    (axis, node, reluctance) => (greatest = Math.max(greatest, reluctance / site.lattice.capacitance[axis][node])),
  );
  return greatest;
}

/**
 * A correction can leave one edge so little capacitance that it would set the whole grid's time step. Giving back a
 * femtofarad or so there costs far less accuracy than the time would buy.
 */
export function limitStiffness(site: Site, greatest: number): void {
  const { capacitance } = site.lattice;
  eachEdge(site, (axis, node, reluctance) => {
    if (reluctance > greatest * capacitance[axis][node]) capacitance[axis][node] = reluctance / greatest;
  });
}
