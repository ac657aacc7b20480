import { portDirection, type Pcb } from '#board/pcb/pcb.ts';
import type { LiveEdge, Survey } from '../survey/survey.ts';
import { SLANTED_FINER, type CellSizes } from './cell-sizes.ts';
import type { Span } from './grading.ts';
import { linesOn } from './lines.ts';

/** A place where the mesh must have a line, and the cell size wanted beside it. */
export interface Anchor {
  readonly mm: number;
  readonly cellMm: number;
  /** Its pull when it shares a line with a neighbour. */
  readonly weight: number;
}

/** Anchors nearer than this share of an edge cell share a line: a sliver cell would set the whole grid's time step. */
const SLIVER_SHARE = 0.68;
const IMMOVABLE = 1e12;
/** The sine of the angle within which an edge runs along the grid. */
export const SQUARE_ON = 0.004;
/** A slanted corner gains or loses a node by luck, an error that goes as the square of the cell there. */
const CORNER_CELL = 0.45;
/** A side shorter than this share of its cell is part of a curve, or a jog. */
const SHORTEST_SIDE = 0.3;

/** On a grid, a thin sheet acts as if it reached this far beyond its last line. */
export const sheetOverhangMm = (cellMm: number, layerMm: number): number => Math.hypot(cellMm, layerMm) / 4;

function merged(a: Anchor, b: Anchor): Anchor {
  const weight = a.weight + b.weight;
  return { mm: a.mm + ((b.mm - a.mm) * b.weight) / weight, cellMm: Math.min(a.cellMm, b.cellMm), weight };
}

/** Joins the nearest pair again and again. Ties are joined together, which keeps a symmetric board symmetric. */
function shareLines(anchors: readonly Anchor[]): Anchor[] {
  let current = [...anchors].sort((a, b) => a.mm - b.mm);
  for (;;) {
    const gaps = current
      .slice(1)
      .map((b, index) => (b.mm - current[index].mm) / Math.min(b.cellMm, current[index].cellMm));
    const nearest = gaps.reduce((least, gap) => Math.min(least, gap), Infinity);
    if (nearest >= SLIVER_SHARE) return current;
    const joined = [current[0]];
    gaps.forEach((gap, index) => {
      joined.push(
        gap > Math.max(0.01, nearest + 1e-6) ? current[index + 1] : merged(joined.pop()!, current[index + 1]),
      );
    });
    current = joined;
  }
}

const facesAlong = ({ outward }: LiveEdge, axis: 0 | 1): boolean => Math.abs(outward[1 - axis]) < SQUARE_ON;

/** Lines just inside every edge that matters and is square to one axis, and exactly on ports and the circuit's vias. */
export function boardAnchors(pcb: Pcb, survey: Survey, sizes: CellSizes, axis: 0 | 1, mirrorMm?: number): Anchor[] {
  const square = survey.edges.filter((edge) => facesAlong(edge, axis) && edge.sideMm > SHORTEST_SIDE * sizes.at(edge));
  const edges = square.map((edge): Anchor => {
    const cellMm = sizes.at(edge);
    const insetMm = Math.min(sheetOverhangMm(cellMm, sizes.layerMm(edge.layer)), edge.stripMm / 2);
    // A narrow strip pulls harder, as it has less room to lose its line.
    const pull = { circuit: 1 + cellMm / edge.stripMm, beside: 0.3, rim: 0.01 }[edge.role];
    return { mm: edge.middle[axis] - insetMm * Math.sign(edge.outward[axis]), cellMm, weight: pull * edge.lengthMm };
  });
  const ports = pcb.ports.flatMap((port): Anchor[] => {
    if (port.kind !== 'line' || Math.abs(portDirection(port)[1 - axis]) > SQUARE_ON) return [];
    return [{ mm: axis === 0 ? port.x : port.y, cellMm: sizes.near(port.x, port.y), weight: IMMOVABLE }];
  });
  const vias = survey.vias
    .filter(({ onCircuit }) => onCircuit)
    .map(({ x, y }): Anchor => ({ mm: axis === 0 ? x : y, cellMm: sizes.near(x, y), weight: 5 }));
  // Where no copper is near the outline, one line there keeps the board's cells apart from the air's.
  const outline = [axis, axis + 2].map((side): Anchor => ({
    mm: survey.bounds[side],
    cellMm: sizes.boardMm,
    weight: 1e-6,
  }));
  const inner = [...edges, ...ports, ...vias];
  const bare = outline.filter(({ mm }) => inner.every((anchor) => Math.abs(anchor.mm - mm) > sizes.boardMm));
  const mirror = mirrorMm === undefined ? [] : [{ mm: mirrorMm, cellMm: Infinity, weight: IMMOVABLE }];
  const anchors = shareLines([...inner, ...bare, ...mirror]);

  // No strip of the circuit may fall between two lines, however fine it is.
  let lines = anchors.map(({ mm }) => mm);
  for (const edge of square
    .filter(({ role, stripMm }) => role === 'circuit' && stripMm < sizes.boardMm)
    .sort((a, b) => a.stripMm - b.stripMm)) {
    const middleMm = edge.middle[axis] - (edge.stripMm / 2) * Math.sign(edge.outward[axis]);
    const [first, last] = linesOn(lines, middleMm - edge.stripMm / 2, middleMm + edge.stripMm / 2);
    if (first <= last || edge.sideMm < edge.stripMm) continue;
    anchors.splice(first, 0, { mm: middleMm, cellMm: sizes.at(edge), weight: 1 });
    lines = anchors.map(({ mm }) => mm);
  }
  return anchors;
}

/** No line can follow a slanted or curved edge, so the cells are small all along it. */
export function slantedSpans(survey: Survey, sizes: CellSizes, axis: 0 | 1): Span[] {
  const corners = survey.edges
    .filter(({ role, endsInSlantedCorner }) => role === 'circuit' && endsInSlantedCorner)
    .map((edge) => ({
      from: edge.b[axis] - sizes.at(edge),
      to: edge.b[axis] + sizes.at(edge),
      cellMm: CORNER_CELL * sizes.at(edge),
    }));
  const sides = survey.edges
    .filter((edge) => Math.abs(edge.outward[axis]) > SQUARE_ON)
    .filter((edge) => !facesAlong(edge, axis) || edge.sideMm <= SHORTEST_SIDE * sizes.at(edge))
    .map((edge) => ({
      from: Math.min(edge.a[axis], edge.b[axis]),
      to: Math.max(edge.a[axis], edge.b[axis]),
      cellMm: sizes.across(edge) / Math.max(Math.abs(edge.outward[axis]) * SLANTED_FINER, 0.4),
    }));
  return [...corners, ...sides];
}
