import { indices } from '../mesh/lines.ts';
import { permittivityAt, type GapGeometry, type Stack } from './cross-section.ts';
import { capacitances, capacitorGrid, energy, potentials, type Medium } from './laplace.ts';

export interface ExactGap {
  /** C11, or C11, C22 and C12, per unit length and eps0. */
  readonly capacitances: readonly number[];
  /** For each strip at one volt, the integral of the squared charge density around it. Only in air, for real copper. */
  readonly crowding: readonly number[];
}

/** Lines after `edge` up to `far`, crowding quadratically towards the edge, where the field goes as r^(-1/2). */
function awayFrom(edge: number, far: number, scaleMm: number, refinement: number): number[] {
  const lengthMm = Math.abs(far - edge);
  if (lengthMm < 1e-6) return [];
  const reach = Math.asinh(Math.sqrt(lengthMm / scaleMm));
  const cells = refinement * Math.max(2, Math.ceil(reach / 0.35));
  return Array.from(
    { length: cells },
    (_, cell) => edge + Math.sign(far - edge) * scaleMm * Math.sinh((reach * (cell + 1)) / cells) ** 2,
  );
}

const share = (a: number, b: number, from: number, to: number): number =>
  Math.max(0, Math.min(b, to) - Math.max(a, from)) / (b - a);

/** Layers that share a cell add in parallel along them and in series across them. */
function mediumOf(stack: Stack, { leftEdgeMm, rightEdgeMm }: GapGeometry, x: number[], z: number[]): Medium {
  const { faces, permittivities, mask, lowerMm, upperMm } = stack;
  const rows = z.slice(1).map((top, row) => {
    const shares = permittivities.map((_, layer) => share(z[row], top, faces[layer], faces[layer + 1]));
    const along = shares.reduce((sum, part, layer) => sum + part * permittivities[layer], 0);
    const across = shares.reduce((sum, part, layer) => sum + part / permittivities[layer], 0);
    const coated = (coatTop: number): [number, number] => {
      const part = mask ? share(z[row], top, lowerMm, coatTop + mask.thickness) : 0;
      return mask
        ? [along + part * (mask.permittivity - 1), 1 / (across + part * (1 / mask.permittivity - 1))]
        : [along, 1 / across];
    };
    return { overCopper: coated(upperMm), overBoard: coated(lowerMm) };
  });
  const coatMm = mask?.thickness ?? 0;
  return (column, row) => {
    const { overCopper, overBoard } = rows[row];
    const bare = share(x[column], x[column + 1], leftEdgeMm + coatMm, (rightEdgeMm ?? Infinity) - coatMm);
    return [1 / (bare / overBoard[0] + (1 - bare) / overCopper[0]), bare * overBoard[1] + (1 - bare) * overCopper[1]];
  };
}

/** Lines stretched evenly between knots, each of which is `[line, how far it moves]`. */
function moved(lines: readonly number[], knots: readonly (readonly [number, number])[]): number[] {
  return lines.map((mm, line) => {
    const after = knots.findIndex(([at]) => at >= line);
    if (after <= 0) return mm + knots[0][1];
    const [[a, byA], [b, byB]] = [knots[after - 1], knots[after]];
    return mm + byA + ((byB - byA) * (mm - lines[a])) / (lines[b] - lines[a]);
  });
}

function solveAt(stack: Stack, gap: GapGeometry, refinement: number): ExactGap {
  const { widthMm, leftEdgeMm, rightEdgeMm } = gap;
  const { faces, lowerMm, upperMm, mask } = stack;
  const scaleMm = Math.min(
    (lowerMm - faces[0]) / 2,
    ((rightEdgeMm ?? Infinity) - leftEdgeMm) / 2,
    2 * (upperMm - lowerMm) || Infinity,
    4 * (mask?.thickness ?? Infinity),
    leftEdgeMm || Infinity,
  );
  const after = (edge: number, far: number): number[] => awayFrom(edge, far, scaleMm, refinement);
  const upTo = (far: number, edge: number): number[] => [...after(edge, far).reverse(), edge];
  const between = (a: number, b: number): number[] => [...after(a, (a + b) / 2), ...upTo((a + b) / 2, b).slice(1)];

  const left = upTo(0, leftEdgeMm);
  const middle = rightEdgeMm === null ? after(leftEdgeMm, widthMm) : between(leftEdgeMm, rightEdgeMm);
  const x = [...left, ...middle, ...(rightEdgeMm === null ? [] : after(rightEdgeMm, widthMm))];
  const below = upTo(faces[0], lowerMm);
  const copper = between(lowerMm, upperMm);
  const z = [...below, ...copper, ...after(upperMm, faces[faces.length - 1])];

  const [lower, upper] = [below.length - 1, below.length - 1 + copper.length];
  const [leftEdge, rightEdge, end] = [left.length - 1, left.length + middle.length - 1, x.length - 1];
  const block = (first: number, last: number): number[] =>
    indices(first, last).flatMap((column) => indices(lower, upper).map((row) => column * z.length + row));
  const conductors = [block(0, leftEdge), ...(rightEdgeMm === null ? [] : [block(rightEdge, end)])];
  const grid = capacitorGrid(x, z, mediumOf(stack, gap, x, z), stack.groundedCeiling);
  const volts = potentials(grid, conductors);
  const found = capacitances(grid, volts);
  if (upper === lower || mask || permittivityAt(stack, lowerMm - 1e-9) > 1)
    return { capacitances: found, crowding: [] };

  // Wheeler's incremental inductance rule (Proc. IRE 30(9), 1942). The energy is stationary, so the potentials can stay.
  const recessMm = 1e-4 * scaleMm;
  const crowding = conductors.map((_, strip) => {
    const knots = [
      [0, 0],
      [leftEdge, strip === 0 ? -recessMm : 0],
      [rightEdge, strip === 1 ? recessMm : 0],
      [end, 0],
    ] as const;
    const narrower = moved(x, knots);
    const thinner = moved(z, [
      [0, 0],
      [lower, recessMm],
      [upper, -recessMm],
      [z.length - 1, 0],
    ]);
    const recessed = capacitorGrid(narrower, thinner, () => [1, 1], stack.groundedCeiling);
    return (found[strip] - energy(recessed, volts[strip], volts[strip])) / recessMm;
  });
  return { capacitances: found, crowding };
}

/** The true cross-section, by Richardson extrapolation from two graded grids. */
export function exactGap(stack: Stack, gap: GapGeometry): ExactGap {
  if (stack.rough) return solveAt(stack, gap, 1);
  const [coarse, fine] = [1, 2].map((refinement) => solveAt(stack, gap, refinement));
  const limit = (key: keyof ExactGap): number[] =>
    fine[key].map((value, index) => value + (value - coarse[key][index]) / 3);
  return { capacitances: limit('capacitances'), crowding: limit('crowding') };
}
