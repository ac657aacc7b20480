import { least } from 'd3-array';
import type { Pcb } from '#board/pcb/pcb.ts';
import type { LiveEdge, Survey } from '../survey/survey.ts';
import type { MeshSettings } from './mesh-settings.ts';

export interface CellSizes {
  /** The largest cell on the board. */
  readonly boardMm: number;
  /** The cells through each dielectric. */
  readonly layers: readonly number[];
  /** The height of the cells at a copper layer. */
  layerMm(layer: number): number;
  /** The cell beside an edge. */
  at(edge: LiveEdge): number;
  /** The same for a slanted edge, whose strip must hold an unbroken chain of nodes. */
  across(edge: LiveEdge): number;
  near(x: number, y: number): number;
}

/** A plane's rim carries less current than a strip's edge, so it makes do with larger cells. */
const RIM_CELL_RATIO = 1.6;
/** The field at an edge beside the circuit is as smooth as that of a line this many times its distance high. */
const AWAY_HEIGHTS = 1.5;
/** In board cells. On a thin dielectric the sub-cell model does the work, and finer cells would only cost time. */
const [FINEST_CELL, FINEST_SLANTED_CELL] = [1 / 6, 1 / 20];
/** Seen across a slanted edge, the cells are this many times finer than at a square one. */
export const SLANTED_FINER = 1.45;
/** A whole cell then fits across a strip at any angle. */
export const CELLS_ACROSS_STRIP = 2.05 / SLANTED_FINER;

/** The height of each copper layer above the board's lower face. An inner sheet lies at the middle of its copper. */
export function layerHeights({ layers, dielectrics }: Pcb): number[] {
  const halfInner = (layer: number): number =>
    layer > 0 && layer < layers.length - 1 ? layers[layer].thickness / 2 : 0;
  const heights = [0];
  for (let below = dielectrics.length; below > 0; below--)
    heights.unshift(heights[0] + halfInner(below) + dielectrics[below - 1].height + halfInner(below - 1));
  return heights;
}

export function cellSizes(
  pcb: Pcb,
  survey: Survey,
  settings: MeshSettings,
  wavelengthMm: number,
  counts?: readonly number[],
): CellSizes {
  const boardMm = wavelengthMm / settings.boardCellsPerWavelength;
  const finestMm = FINEST_CELL * boardMm;
  const heights = layerHeights(pcb);
  /** With no plane, the field's scale is the strip's width, or that of its end. */
  const scaleOf = ({ heightMm, stripMm, sideMm, outward }: LiveEdge): number =>
    heightMm ?? Math.max(heights[0], Math.min(boardMm, 2 * stripMm, outward.includes(0) ? 2 * sideMm : Infinity));
  const at = (edge: LiveEdge): number =>
    (edge.role === 'rim' ? RIM_CELL_RATIO : 1) *
    Math.min(
      boardMm / 2,
      Math.max(
        finestMm,
        settings.edgeCellHeights * Math.max(scaleOf(edge), edge.role === 'beside' ? AWAY_HEIGHTS * edge.awayMm : 0),
      ),
    );

  const circuit = survey.edges.filter(({ role }) => role === 'circuit');
  const layers = pcb.dielectrics.map((_, index) => {
    const thicknessMm = heights[index] - heights[index + 1];
    const reaching = circuit.filter((edge) => {
      const distanceMm = Math.min(...[index, index + 1].map((face) => Math.abs(heights[face] - heights[edge.layer])));
      return distanceMm < 0.9 * scaleOf(edge);
    });
    const scaleMm = reaching.reduce((mm, edge) => Math.min(mm, scaleOf(edge)), Infinity);
    const wanted = Math.round(thicknessMm / Math.max(scaleMm / settings.substrateCells, finestMm));
    return counts?.[index] ?? Math.max(1, wanted, Math.ceil((2 * thicknessMm) / boardMm - 0.25));
  });

  return {
    boardMm,
    layers,
    layerMm(layer) {
      const index = Math.min(layer, layers.length - 1);
      return Math.max(finestMm, (heights[index] - heights[index + 1]) / layers[index]);
    },
    at,
    across(edge) {
      if (edge.role !== 'circuit') return at(edge);
      const stripMm = edge.stripMm / CELLS_ACROSS_STRIP;
      const slotMm = Math.max(at(edge) / 2, 2 * edge.gapMm);
      return Math.max(FINEST_SLANTED_CELL * boardMm, Math.min(at(edge), stripMm, slotMm));
    },
    near(x, y) {
      const nearest = least(circuit, ({ middle }) => (middle[0] - x) ** 2 + (middle[1] - y) ** 2);
      return nearest ? at(nearest) : boardMm / 2;
    },
  };
}
