import { capacitances, capacitorGrid, potentials } from './laplace.ts';

/** A window on a cross-section, from x = 0 to `widthMm`. Copper runs from the left wall to `leftEdgeMm`. */
export interface GapGeometry {
  readonly widthMm: number;
  readonly leftEdgeMm: number;
  /** Where a second strip starts; it runs to the right wall. */
  readonly rightEdgeMm: number | null;
  readonly heightMm: number;
  readonly ceilingMm: number;
  readonly thicknessMm: number;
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

function solveAt(gap: GapGeometry, permittivity: number, refinement: number): number[] {
  const { widthMm, leftEdgeMm, rightEdgeMm, heightMm, ceilingMm, thicknessMm } = gap;
  const scaleMm = Math.min(
    heightMm / 2,
    ((rightEdgeMm ?? Infinity) - leftEdgeMm) / 2,
    2 * thicknessMm || Infinity,
    leftEdgeMm || Infinity,
  );
  const after = (edge: number, far: number): number[] => awayFrom(edge, far, scaleMm, refinement);
  const upTo = (far: number, edge: number): number[] => [...after(edge, far).reverse(), edge];
  const between = (a: number, b: number): number[] => [...after(a, (a + b) / 2), ...upTo((a + b) / 2, b).slice(1)];

  const left = upTo(0, leftEdgeMm);
  const middle = rightEdgeMm === null ? after(leftEdgeMm, widthMm) : between(leftEdgeMm, rightEdgeMm);
  const x = [...left, ...middle, ...(rightEdgeMm === null ? [] : after(rightEdgeMm, widthMm))];
  const substrate = upTo(0, heightMm);
  const copper = between(heightMm, heightMm + thicknessMm);
  const z = [...substrate, ...copper, ...after(heightMm + thicknessMm, ceilingMm)];

  const surface = substrate.length - 1;
  const block = (first: number, last: number): number[] => {
    const nodes: number[] = [];
    for (let column = first; column <= last; column++) {
      for (let row = surface; row <= surface + copper.length; row++) nodes.push(column * z.length + row);
    }
    return nodes;
  };
  const conductors = [block(0, left.length - 1)];
  if (rightEdgeMm !== null) conductors.push(block(left.length + middle.length - 1, x.length - 1));
  const grid = capacitorGrid(x, z, surface, permittivity);
  return capacitances(grid, potentials(grid, conductors));
}

/** The true cross-section's capacitances, by Richardson extrapolation from two graded grids. */
export function exactCapacitances(gap: GapGeometry, permittivity: number): number[] {
  const [coarse, fine] = [1, 2].map((refinement) => solveAt(gap, permittivity, refinement));
  return fine.map((value, index) => value + (value - coarse[index]) / 3);
}
