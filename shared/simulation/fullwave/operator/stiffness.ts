import { across, AXES, type Axis } from '../units.ts';
import { edgeValues, nodeAt } from './lattice.ts';
import type { Site } from './site.ts';

/** Of the stiffest plain edge. Less than one, as a lone stiff spot rings higher than a whole grid of such edges does. */
const STIFFEST_SHARE = 0.8;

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

/**
 * A correction can leave one edge so little capacitance that it would set the whole grid's time step. Giving back a
 * femtofarad or so there costs far less accuracy than the time would buy. This notes each edge's stiffness, the square
 * of the frequency at which it would ring alone, and returns the function that limits it after the corrections.
 */
export function stiffnessLimiter(site: Site): () => void {
  const { capacitance } = site.lattice;
  const plain = edgeValues(site.lattice);
  let greatest = 0;
  eachEdge(site, (axis, node, reluctance) => {
    plain[axis][node] = reluctance / capacitance[axis][node];
    greatest = Math.max(greatest, plain[axis][node]);
  });
  return () =>
    eachEdge(site, (axis, node, reluctance) => {
      const limit = Math.max(plain[axis][node], STIFFEST_SHARE * greatest);
      if (reluctance > limit * capacitance[axis][node]) capacitance[axis][node] = reluctance / limit;
    });
}
