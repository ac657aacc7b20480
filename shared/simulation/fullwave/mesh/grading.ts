import { lineFrom } from './lines.ts';

/** A stretch of an axis, and the largest cell that it may have. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly cellMm: number;
}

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

/** In wanted cells. Halving a shorter stretch would leave two slivers, which set the whole grid's time step. */
const LONGEST_LONE_CELL = 1.6;
const SAMPLES_PER_CELL = 6;

/** The lines after `fromMm` up to and including `toMm`, graded away from the spans. They move smoothly with both. */
export function linesBetween(
  fromMm: number,
  toMm: number,
  spans: readonly Span[],
  growth: number,
  largestMm: number,
  count?: number,
): number[] {
  const rate = Math.log(growth);
  const reachMm = largestMm / rate;
  const near = spans.filter(({ from, to }) => to > fromMm - reachMm && from < toMm + reachMm);
  // A cell that starts at a lone line grows over its own length, so the size at that line is less than the cell's.
  const startOf = ({ from, to, cellMm }: Span): number => (from === to ? (cellMm * rate) / (growth - 1) : cellMm);
  const finestMm = near.reduce((mm, span) => Math.min(mm, startOf(span)), largestMm);
  const samples = SAMPLES_PER_CELL * Math.ceil((toMm - fromMm) / finestMm);
  const stepMm = (toMm - fromMm) / samples;
  const cellsTo = [0];
  for (let sample = 0; sample < samples; sample++) {
    const mm = fromMm + (sample + 0.5) * stepMm;
    let cellMm = largestMm;
    for (const span of near)
      cellMm = Math.min(cellMm, startOf(span) + rate * Math.max(0, span.from - mm, mm - span.to));
    cellsTo.push(cellsTo[sample] + stepMm / cellMm);
  }
  const cells = count ?? (cellsTo[samples] < LONGEST_LONE_CELL ? 1 : wholeCells(cellsTo[samples]));
  return Array.from({ length: cells }, (_, index) => {
    if (index === cells - 1) return toMm;
    const along = (cellsTo[samples] * (index + 1)) / cells;
    const after = lineFrom(cellsTo, along);
    return fromMm + stepMm * (after - (cellsTo[after] - along) / (cellsTo[after] - cellsTo[after - 1]));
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

/** Spans that touch and ask for nearly the same cell, as one. */
export function mergedSpans(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  const latest = new Map<number, number>();
  for (const span of [...spans].sort((a, b) => a.from - b.from)) {
    const size = Math.round(20 * Math.log(span.cellMm));
    const at = latest.get(size);
    if (at === undefined || span.from > merged[at].to + span.cellMm / 10) latest.set(size, merged.push(span) - 1);
    else
      merged[at] = {
        from: merged[at].from,
        to: Math.max(merged[at].to, span.to),
        cellMm: Math.min(merged[at].cellMm, span.cellMm),
      };
  }
  return merged;
}
