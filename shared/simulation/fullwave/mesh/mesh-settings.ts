import type { MeshQuality } from '../fullwave.ts';

export interface MeshSettings {
  readonly substrateCells: number;
  /** The cell at a copper edge, in substrate heights. */
  readonly edgeCellHeights: number;
  /** The largest cell on the board, as cells per wavelength in the substrate at the band's top. */
  readonly boardCellsPerWavelength: number;
  readonly airCellsPerWavelength: number;
  /** Roughly the ratio of neighbouring cells. */
  readonly boardGrowth: number;
  readonly airGrowth: number;
  /** From the board to the absorbing wall, at the band's centre. */
  readonly airWavelengths: number;
}

export const MESH_SETTINGS: Record<MeshQuality, MeshSettings> = {
  draft: {
    substrateCells: 2,
    edgeCellHeights: 0.5,
    boardCellsPerWavelength: 18,
    airCellsPerWavelength: 8,
    boardGrowth: 1.7,
    airGrowth: 1.9,
    airWavelengths: 0.28,
  },
  normal: {
    substrateCells: 3,
    edgeCellHeights: 0.38,
    boardCellsPerWavelength: 26,
    airCellsPerWavelength: 9,
    boardGrowth: 1.55,
    airGrowth: 1.85,
    airWavelengths: 0.34,
  },
  fine: {
    substrateCells: 5,
    edgeCellHeights: 0.18,
    boardCellsPerWavelength: 42,
    airCellsPerWavelength: 12,
    boardGrowth: 1.3,
    airGrowth: 1.35,
    airWavelengths: 0.5,
  },
};
