// The sub-cell model. A coarse grid misses the singular field at a copper edge, where between two lines the edge lies,
// and the copper's thickness. All three are static and two-dimensional near the edge, so the few grid links beside it
// are scaled until the grid's cross-section has the capacitances of the true one. Doing so in air gives inductance.
import { Matrix, solve } from 'ml-matrix';
import { exactCapacitances, type GapGeometry } from './exact-capacitance.ts';
import { capacitances, capacitorGrid, conductorPairs, potentials } from './laplace.ts';

export interface MeshedGap {
  readonly geometry: GapGeometry;
  /** The mesh lines in the window, from 0. */
  readonly x: readonly number[];
  /** From the ground to the ceiling; the copper is on line `surface`. */
  readonly z: readonly number[];
  readonly surface: number;
  /** The last line on the left strip, and the first on the right one. */
  readonly leftTip: number;
  readonly rightTip: number | null;
}

export interface LinkFactors {
  /** For the links in the copper's plane, from the left tip onward. */
  readonly sideways: readonly number[];
  /** For the links above and below each tip. */
  readonly upright: readonly number[];
}

/** How freely each kind of link changes (in ln of its factor), and how closely each capacitance is to be met. */
const FREEDOM = { besideTip: 1, midGap: 0.5, upright: 0.25 };
const TOLERANCE = 2e-4;
/** Beyond these the time step would suffer more than the accuracy gains. */
const [LEAST_FACTOR, GREATEST_FACTOR] = [0.15, 8];
const ROUNDS = 5;

export function fitLinks({ geometry, x, z, surface, leftTip, rightTip }: MeshedGap, permittivity: number): LinkFactors {
  const target = exactCapacitances(geometry, permittivity);
  const plain = capacitorGrid(x, z, surface, permittivity);
  const nodeAt = (column: number): number => column * z.length + surface;
  const strip = (first: number, last: number): number[] =>
    Array.from({ length: last - first + 1 }, (_, index) => nodeAt(first + index));
  const conductors = [strip(0, leftTip), ...(rightTip === null ? [] : [strip(rightTip, x.length - 1)])];

  const gapNodes = strip(leftTip, rightTip === null ? leftTip : rightTip - 1);
  const links = [
    ...gapNodes.map((node, index) => ({
      kind: 'sideways' as const,
      nodes: [node],
      freedom: index === 0 || index === gapNodes.length - 1 ? FREEDOM.besideTip : FREEDOM.midGap,
    })),
    ...(rightTip === null ? [leftTip] : [leftTip, rightTip]).map((tip) => ({
      kind: 'upright' as const,
      nodes: [nodeAt(tip) - 1, nodeAt(tip)],
      freedom: FREEDOM.upright,
    })),
  ];

  // Gauss-Newton for the least change that meets the targets.
  let factors = links.map(() => 1);
  for (let round = 0; round < ROUNDS; round++) {
    const grid = { ...plain, sideways: plain.sideways.slice(), upward: plain.upward.slice() };
    const parts = links.map(({ kind, nodes }) => ({
      nodes,
      ...(kind === 'sideways' ? { values: grid.sideways, step: z.length } : { values: grid.upward, step: 1 }),
    }));
    parts.forEach(({ nodes, values }, link) => nodes.forEach((node) => (values[node] *= factors[link])));
    const volts = potentials(grid, conductors);
    const slopes = new Matrix(
      conductorPairs(conductors.length).map(([a, b]) =>
        parts.map(({ nodes, values, step }, link) => {
          const energy = (node: number): number =>
            values[node] * (volts[a][node + step] - volts[a][node]) * (volts[b][node + step] - volts[b][node]);
          return links[link].freedom * nodes.reduce((sum, node) => sum + energy(node), 0);
        }),
      ),
    );
    const change = Matrix.columnVector(factors.map((factor, link) => Math.log(factor) / links[link].freedom));
    const missing = Matrix.columnVector(capacitances(grid, volts).map((value, index) => target[index] - value)).add(
      slopes.mmul(change),
    );
    const normal = slopes
      .mmul(slopes.transpose())
      .add(Matrix.eye(target.length).mul((TOLERANCE * (1 + permittivity)) ** 2));
    const next = slopes.transpose().mmul(solve(normal, missing));
    factors = links.map(({ freedom }, link) =>
      Math.min(GREATEST_FACTOR, Math.max(LEAST_FACTOR, Math.exp(freedom * next.get(link, 0)))),
    );
  }
  return { sideways: factors.slice(0, gapNodes.length), upright: factors.slice(gapNodes.length) };
}
