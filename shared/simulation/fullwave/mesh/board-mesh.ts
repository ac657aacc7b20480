import { SAME_MM, type Layout } from '#board/layout/layout.ts';
import { centreHz, type Band } from '#rf/frequency.ts';
import { wavelengthMm } from '#rf/wavelength.ts';
import { UserError } from '#base/user-error.ts';
import type { PerAxis } from '../units.ts';
import { boardAnchors } from './anchors.ts';
import { linesBetween, linesOutward } from './grading.ts';
import type { MeshSettings } from './mesh-settings.ts';

const MAX_CELLS = 12e6;
const MAX_UPDATES_PER_CYCLE = 1e11;

export interface Mesh {
  /** mm, rising. The ground plane is at z = 0. */
  readonly lines: PerAxis<Float64Array>;
  /** The z lines of the ground plane and of the top copper. */
  readonly ground: number;
  readonly top: number;
  /** The mesh starts at the board's mirror plane in x. */
  readonly mirrored: boolean;
  /** The cells in each stretch of each axis, for meshing a nearby layout alike. */
  readonly counts: PerAxis<readonly number[]>;
}

export const cellCount = ({ lines }: Mesh): number => lines.reduce((cells, axis) => cells * (axis.length - 1), 1);

function refuseAbove(cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new UserError(
    'fullwave.mesh-too-large',
    `The mesh would need ${(cells / 1e6).toFixed(0)} million cells or more, and the limit is ${MAX_CELLS / 1e6} million. Use the draft quality, a lower stop frequency or a smaller board, and check that lengths are in mm.`,
  );
}

export function meshBoard(layout: Layout, band: Band, settings: MeshSettings, mirrored: boolean, like?: Mesh): Mesh {
  const { height, permittivity } = layout.substrate;
  const boardCellMm = wavelengthMm(band.stopHz) / Math.sqrt(permittivity) / settings.boardCellsPerWavelength;
  const airCellMm = wavelengthMm(band.stopHz) / settings.airCellsPerWavelength;
  const airMm = settings.airWavelengths * wavelengthMm(centreHz(band));
  const edgeCellMm = Math.min(settings.edgeCellHeights * height, boardCellMm / 2);
  const layers = like?.counts[2][1] ?? Math.max(settings.substrateCells, Math.ceil((height / boardCellMm) * 2));
  const layerMm = height / layers;
  const [x0, y0, x1, y1] = layout.board;
  refuseAbove((((x1 - x0) * (y1 - y0)) / boardCellMm ** 2) * layers);
  const outward = (firstMm: number, count?: number): number[] =>
    linesOutward(firstMm, settings.airGrowth, airCellMm, airMm, count);

  const [x, y] = ([0, 1] as const).map((axis) => {
    const halved = mirrored && axis === 0;
    const anchors = boardAnchors(layout, axis, edgeCellMm, layerMm, halved).filter(
      ({ mm }) => !halved || mm > (x0 + x1) / 2 - SAME_MM,
    );
    const [first, last] = [anchors[0], anchors[anchors.length - 1]];
    const counts = like?.counts[axis].length === anchors.length + 1 ? like.counts[axis] : [];
    const stretches = [
      halved
        ? []
        : outward(first.cellMm, counts[0])
            .map((mm) => first.mm - mm)
            .reverse(),
      ...anchors
        .slice(1)
        .map((to, index) => linesBetween(anchors[index], to, settings.boardGrowth, boardCellMm, counts[index + 1])),
      outward(last.cellMm, counts.at(-1)).map((mm) => last.mm + mm),
    ];
    return {
      lines: [...stretches[0], first.mm, ...stretches.slice(1).flat()],
      counts: stretches.map((lines) => lines.length),
    };
  });

  // The ground plane shields what lies below it, so the cells there can start larger.
  const below = outward(2 * layerMm, like?.counts[2][0])
    .map((mm) => -mm)
    .reverse();
  const above = outward(layerMm, like?.counts[2][2]).map((mm) => height + mm);
  const z = [...below, ...Array.from({ length: layers + 1 }, (_, layer) => layer * layerMm), ...above];
  const mesh: Mesh = {
    lines: [Float64Array.from(x.lines), Float64Array.from(y.lines), Float64Array.from(z)],
    ground: below.length,
    top: below.length + layers,
    mirrored,
    counts: [x.counts, y.counts, [below.length, layers, above.length]],
  };
  refuseAbove(cellCount(mesh));
  if ((cellCount(mesh) * wavelengthMm(centreHz(band))) / layerMm > MAX_UPDATES_PER_CYCLE) {
    throw new UserError(
      'fullwave.run-too-long',
      `A substrate of ${height} mm is so thin beside the wavelength that the run would take hours. Raise the stop frequency or use the draft quality, and check that lengths are in mm.`,
    );
  }
  return mesh;
}
