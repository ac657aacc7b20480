// The sub-cell model. A coarse grid misses the singular field at a copper edge, where between two lines the edge lies,
// the copper's thickness and its mask. All are static and two-dimensional near the edge, so the few grid links beside
// it are scaled until the grid's cross-section has the capacitances of the true one. Doing so in air gives inductance.
import { Matrix, solve } from 'ml-matrix';
import { indices } from '../mesh/lines.ts';
import { permittivityAt, type GapGeometry, type Stack } from './cross-section.ts';
import type { ExactGap } from './exact-capacitance.ts';
import { capacitances, capacitorGrid, conductorPairs, potentials, type CapacitorGrid } from './laplace.ts';

/** A stack with its mesh lines, from the floor to the ceiling. The copper's sheet is on line `surface`. */
export interface MeshedStack extends Stack {
  readonly z: readonly number[];
  readonly surface: number;
}

export interface MeshedGap {
  readonly geometry: GapGeometry;
  /** The mesh lines in the window. */
  readonly x: readonly number[];
  /** The last line on the left strip, and the first on the right one. */
  readonly leftTip: number;
  readonly rightTip: number | null;
}

export interface LinkFactors {
  /** For the links in the copper's plane, from the left tip onward. */
  readonly sideways: readonly number[];
  /** For the links above and below each tip. */
  readonly upright: readonly number[];
  /** For each line on copper, the width of plain surface that would lose as much as its current, over its own width. */
  readonly lossWidth: ReadonlyMap<number, number>;
}

/** How freely each kind of link changes (in ln of its factor), and how closely each capacitance is to be met. */
const FREEDOM = { besideTip: 1, midGap: 0.5, upright: 0.25 };
const TOLERANCE = 2e-4;
/** Beyond these the time step would suffer more than the accuracy gains. */
const [LEAST_FACTOR, GREATEST_FACTOR] = [0.2, 8];
const [MOST_ROUNDS, SETTLED] = [8, 1e-3];

/**
 * Links have little hold on the small mutual capacitance of a wide gap. Meeting it exactly would change them by a tenth,
 * which no cross-section minds, but which the field at a bend or an end does.
 */
const mutualTolerance = ({ leftEdgeMm, rightEdgeMm }: GapGeometry, { lowerMm, faces }: Stack): number =>
  0.01 * ((rightEdgeMm! - leftEdgeMm) / (lowerMm - faces[0])) ** 2;

/** The share of the window's width that one of its lines stands for, in mm. */
export const dualWidthMm = ({ x, geometry }: MeshedGap, column: number): number =>
  (column === x.length - 1 ? geometry.widthMm : (x[column] + x[column + 1]) / 2) -
  (column === 0 ? 0 : (x[column - 1] + x[column]) / 2);

/** The grid as the lattice has it before any correction. */
function plainGrid(stack: MeshedStack, { x, geometry }: MeshedGap, strips: readonly number[][]): CapacitorGrid {
  const { z, surface, mask } = stack;
  const media = z.slice(1).map((top, row) => permittivityAt(stack, (z[row] + top) / 2));
  const margins = [x[0], geometry.widthMm - x[x.length - 1]] as const;
  const grid = capacitorGrid(x, z, (_, row) => [media[row], media[row]], stack.groundedCeiling, margins);
  for (let column = 0; mask && column < x.length - 1; column++)
    grid.sideways[column * z.length + surface] +=
      ((mask.permittivity - 1) * mask.thickness) / (x[column + 1] - x[column]);
  const buriedMm = z[surface] - stack.lowerMm;
  for (const column of strips.flat()) {
    for (const row of [surface - 1, surface])
      grid.upward[column * z.length + row] *= buriedFactor(z[row + 1] - z[row], buriedMm);
  }
  const highest = z.length - 2;
  for (let column = 0; column < x.length; column++) {
    grid.upward[column * z.length] *= buriedFactor(z[1] - z[0], stack.faces[0] - z[0]);
    grid.upward[column * z.length + highest] *= buriedFactor(
      z[highest + 1] - z[highest],
      z[highest + 1] - stack.faces[highest + 1],
    );
  }
  return grid;
}

/** Inner copper fills `buriedMm` of the cell on either side of its sheet. */
export const buriedFactor = (cellMm: number, buriedMm: number): number =>
  cellMm / Math.max(cellMm / 2, cellMm - buriedMm);

/** Lines inside a strip lose as their two faces share the current. The tip takes the rest of the true loss. */
function lossWidths(
  gap: MeshedGap,
  grid: CapacitorGrid,
  surface: number,
  strips: number[][],
  volts: Float64Array[],
  exact: ExactGap,
): Map<number, number> {
  const { rows, sideways, upward } = grid;
  const widths = new Map<number, number>();
  exact.crowding.forEach((crowding, strip) => {
    const v = volts[strip];
    const tip = strip === 0 ? gap.leftTip : gap.rightTip!;
    let [rest, tipCharge] = [crowding, 0];
    for (const column of strips[strip]) {
      const node = column * rows + surface;
      const [up, down] = [upward[node] * (1 - v[node + 1]), upward[node - 1] * (1 - v[node - 1])];
      if (column === tip) {
        tipCharge =
          up +
          down +
          (strip === 0 ? sideways[node] * (1 - v[node + rows]) : sideways[node - rows] * (1 - v[node - rows]));
        continue;
      }
      rest -= (up * up + down * down) / dualWidthMm(gap, column);
      widths.set(column, (up + down) ** 2 / (up * up + down * down));
    }
    widths.set(tip, tipCharge ** 2 / Math.max(rest, crowding / 20) / dualWidthMm(gap, tip));
  });
  return widths;
}

export function fitLinks(stack: MeshedStack, gap: MeshedGap, exact: ExactGap): LinkFactors {
  const { x, leftTip, rightTip, geometry } = gap;
  const { z, surface } = stack;
  const strips = [indices(0, leftTip), ...(rightTip === null ? [] : [indices(rightTip, x.length - 1)])];
  const plain = plainGrid(stack, gap, strips);
  const nodeAt = (column: number): number => column * z.length + surface;
  const conductors = strips.map((columns) => columns.map(nodeAt));

  const lastLink =
    rightTip === null
      ? Math.max(
          leftTip,
          x.findLastIndex((mm) => mm < geometry.leftEdgeMm),
        )
      : rightTip - 1;
  const isOpen = (column: number): boolean => x[column] > geometry.leftEdgeMm && x[column + 1] < geometry.rightEdgeMm!;
  const gapLinks = indices(leftTip, Math.min(lastLink, x.length - 2));
  const links = [
    ...gapLinks.map((column) => ({
      kind: 'sideways' as const,
      step: z.length,
      nodes: [nodeAt(column)],
      freedom: isOpen(column) && column > leftTip && column < lastLink ? FREEDOM.midGap : FREEDOM.besideTip,
    })),
    ...(rightTip === null ? [leftTip] : [leftTip, rightTip]).map((tip) => ({
      kind: 'upward' as const,
      step: 1,
      nodes: [nodeAt(tip) - 1, nodeAt(tip)],
      freedom: FREEDOM.upright,
    })),
  ];

  // Gauss-Newton for the least change that meets the targets. A link that reaches its limit stays there.
  const target = exact.capacitances;
  const damping = Matrix.eye(target.length).mul((TOLERANCE * (1 + Math.max(...stack.permittivities))) ** 2);
  if (rightTip !== null) damping.set(2, 2, damping.get(2, 2) + (mutualTolerance(geometry, stack) * target[2]) ** 2);
  let factors = links.map(() => 1);
  for (let round = 0, change = Infinity; ; round++) {
    const grid = { ...plain, sideways: plain.sideways.slice(), upward: plain.upward.slice() };
    links.forEach(({ kind, nodes }, link) => nodes.forEach((node) => (grid[kind][node] *= factors[link])));
    const volts = potentials(grid, conductors);
    if (round === MOST_ROUNDS || change < SETTLED) {
      const lossWidth = lossWidths(gap, grid, surface, strips, volts, exact);
      return { sideways: factors.slice(0, gapLinks.length), upright: factors.slice(gapLinks.length), lossWidth };
    }
    const isFree = (link: number): boolean => factors[link] > LEAST_FACTOR && factors[link] < GREATEST_FACTOR;
    const slopes = new Matrix(
      conductorPairs(conductors.length).map(([a, b]) =>
        links.map(({ kind, nodes, step, freedom }, link) => {
          const energy = (node: number): number =>
            grid[kind][node] * (volts[a][node + step] - volts[a][node]) * (volts[b][node + step] - volts[b][node]);
          return isFree(link) ? freedom * nodes.reduce((sum, node) => sum + energy(node), 0) : 0;
        }),
      ),
    );
    const present = Matrix.columnVector(factors.map((factor, link) => Math.log(factor) / links[link].freedom));
    const missing = Matrix.columnVector(capacitances(grid, volts).map((value, index) => target[index] - value)).add(
      slopes.mmul(present),
    );
    const next = slopes.transpose().mmul(solve(slopes.mmul(slopes.transpose()).add(damping), missing));
    const before = factors;
    factors = links.map(({ freedom }, link) => {
      if (!isFree(link)) return before[link];
      // A long step would overshoot to a limit that the answer lies inside.
      const stepped = Math.min(3 * before[link], Math.max(before[link] / 2, Math.exp(freedom * next.get(link, 0))));
      return Math.min(GREATEST_FACTOR, Math.max(LEAST_FACTOR, stepped));
    });
    change = Math.max(...factors.map((factor, link) => Math.abs(Math.log(factor / before[link]))));
  }
}
