import type { Anchor } from './anchors.ts';

/**
 * Cells that grow geometrically from `firstMm` up to `largestMm`: the count of cells (not whole) within a distance,
 * and its inverse.
 */
function ramp(
  firstMm: number,
  growth: number,
  largestMm: number,
): { cellsIn(mm: number): number; reachOf(cells: number): number } {
  const rate = Math.log(growth);
  const start = Math.min(largestMm, (firstMm * rate) / (growth - 1));
  const rampCells = Math.log(largestMm / start) / rate;
  const rampMm = (largestMm - start) / rate;
  return {
    cellsIn: (mm) => (mm < rampMm ? Math.log(1 + (rate * mm) / start) / rate : rampCells + (mm - rampMm) / largestMm),
    reachOf: (cells) =>
      cells < rampCells ? (start * Math.expm1(rate * cells)) / rate : rampMm + (cells - rampCells) * largestMm,
  };
}

const wholeCells = (cells: number): number => Math.max(1, Math.ceil(cells - 0.25));

/** The lines after `from` up to and including `to`, fine at both ends. They move smoothly with the anchors. */
export function linesBetween(from: Anchor, to: Anchor, growth: number, largestMm: number, count?: number): number[] {
  const lengthMm = to.mm - from.mm;
  const [leftMm, rightMm] = [Math.min(from.cellMm, largestMm * growth), Math.min(to.cellMm, largestMm * growth)];
  const [left, right] = [ramp(leftMm, growth, largestMm), ramp(rightMm, growth, largestMm)];
  const meetMm = Math.min(lengthMm, Math.max(0, (lengthMm + (rightMm - leftMm) / (growth - 1)) / 2));
  const leftCells = left.cellsIn(meetMm);
  const total = leftCells + right.cellsIn(lengthMm - meetMm);
  const cells = count ?? wholeCells(total);
  return Array.from({ length: cells }, (_, index) => {
    const along = (total * (index + 1)) / cells;
    if (index === cells - 1) return to.mm;
    return along <= leftCells ? from.mm + left.reachOf(along) : to.mm - right.reachOf(total - along);
  });
}

/** Distances of the lines that lead away from the board to `reachMm`. */
export function linesOutward(
  firstMm: number,
  growth: number,
  largestMm: number,
  reachMm: number,
  count?: number,
): number[] {
  const cells = ramp(firstMm, growth, largestMm);
  const total = cells.cellsIn(reachMm);
  const length = count ?? Math.max(4, wholeCells(total));
  return Array.from({ length }, (_, index) => cells.reachOf((total * (index + 1)) / length));
}
