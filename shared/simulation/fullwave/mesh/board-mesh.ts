import { UserError } from '#base/user-error.ts';
import { SAME_MM, shapeBounds } from '#board/geometry/shape.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { centreHz, type Band } from '#rf/frequency.ts';
import { wavelengthMm } from '#rf/wavelength.ts';
import { resolvedBand } from '../analysis-band.ts';
import type { Survey } from '../survey/survey.ts';
import type { PerAxis } from '../units.ts';
import { boardAnchors, slantedSpans, SQUARE_ON } from './anchors.ts';
import { CELLS_ACROSS_STRIP, cellSizes, layerHeights, type CellSizes } from './cell-sizes.ts';
import { linesBetween, linesOutward, mergedSpans } from './grading.ts';
import type { MeshSettings } from './mesh-settings.ts';

const MAX_CELLS = 12e6;
const MAX_UPDATES_PER_CYCLE = 1e11;
/** A board that radiates all round gets this much more air. */
const OPEN_AIR = 1.35;
/** Behind a plane, each cell of air grows as much as this many do elsewhere. */
const SHIELDED_GROWTH = 1.4;

export interface Mesh {
  /** mm, rising, over the whole board. Its lower face is at z = 0. */
  readonly lines: PerAxis<Float64Array>;
  /** The z line of each copper layer from the top down, and of the lower face of a single-sided board. */
  readonly levels: readonly number[];
  /** The x line about which the board mirrors. Only the half from there on is solved. */
  readonly mirror: number | null;
  /** The cells in each stretch of each axis, for meshing a nearby board alike. */
  readonly counts: PerAxis<readonly number[]>;
  /** Boards with the same frame can share their lines. */
  readonly frame: string;
  readonly warnings: readonly string[];
}

/** The lines of the part that is solved. */
export const solvedLines = ({ lines, mirror }: Mesh): PerAxis<Float64Array> => [
  lines[0].subarray(mirror ?? 0),
  lines[1],
  lines[2],
];

export const cellCount = (mesh: Mesh): number =>
  solvedLines(mesh).reduce((cells, axis) => cells * (axis.length - 1), 1);

export const finestCells = ({ lines }: Mesh): number[] =>
  lines.map((axis) => axis.slice(1).reduce((mm, line, cell) => Math.min(mm, line - axis[cell]), Infinity));

/** In the slowest dielectric, at the band's top. */
export const shortestWavelengthMm = ({ dielectrics }: Pcb, band: Band): number =>
  wavelengthMm(band.stopHz) / Math.sqrt(Math.max(...dielectrics.map(({ permittivity }) => permittivity)));

function refuseAbove(cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new UserError(
    'fullwave.mesh-too-large',
    `The mesh would need ${(cells / 1e6).toFixed(0)} million cells or more, and the limit is ${MAX_CELLS / 1e6} million. Crop the board to the part that matters, use the draft quality or a lower stop frequency, and check that lengths are in mm.`,
  );
}

/** Refuses a board that even the largest cells would not cover, before any work on its copper. */
export function checkBoardSize(pcb: Pcb, band: Band, settings: MeshSettings): void {
  const [x0, y0, x1, y1] = shapeBounds(pcb.outline);
  const cellMm = shortestWavelengthMm(pcb, band) / settings.boardCellsPerWavelength;
  refuseAbove((((x1 - x0) * (y1 - y0)) / cellMm ** 2) * settings.substrateCells);
  if (layerHeights(pcb)[0] > 1e-4 * wavelengthMm(centreHz(band))) return;
  throw tooLong(`A board ${Number(layerHeights(pcb)[0].toPrecision(3))} mm thick is so thin beside the wavelength`);
}

const tooLong = (cause: string): UserError =>
  new UserError(
    'fullwave.run-too-long',
    `${cause} that the run would take hours. Raise the stop frequency, crop the board or use the draft quality, and check that lengths are in mm.`,
  );

function unresolvedStrips({ edges }: Survey, sizes: CellSizes): string[] {
  const thin = edges.filter(
    (edge) =>
      edge.role === 'circuit' &&
      Math.min(...edge.outward.map(Math.abs)) > SQUARE_ON &&
      edge.stripMm < 0.95 * CELLS_ACROSS_STRIP * sizes.across(edge),
  );
  if (thin.reduce((mm, { lengthMm }) => mm + lengthMm, 0) < sizes.boardMm) return [];
  return [
    `A slanted or curved strip ${thin[0].stripMm.toFixed(2)} mm wide is finer than the mesh, which may break it. Use a finer quality, and check the result with a second mesh.`,
  ];
}

export function meshBoard(
  pcb: Pcb,
  survey: Survey,
  band: Band,
  settings: MeshSettings,
  mirrored: boolean,
  like?: Mesh,
): Mesh {
  const sizes = cellSizes(pcb, survey, settings, shortestWavelengthMm(pcb, band), like?.counts[2].slice(2));
  const airCellMm = wavelengthMm(band.stopHz) / settings.airCellsPerWavelength;
  const isOpen = survey.openShare > 0.2;
  // An open board needs its walls beyond the near field of the lowest frequency too.
  const airMm =
    settings.airWavelengths *
    (isOpen
      ? OPEN_AIR * wavelengthMm(Math.min(centreHz(band), 2 * resolvedBand(band).startHz))
      : wavelengthMm(centreHz(band)));
  const outward = (firstMm: number, count?: number, growth = settings.airGrowth): number[] =>
    linesOutward(firstMm, growth, airCellMm, airMm, count);

  const frame = [...survey.bounds, mirrored].join();
  const [x, y] = ([0, 1] as const).map((axis) => {
    const mirrorMm = mirrored && axis === 0 ? (survey.bounds[0] + survey.bounds[2]) / 2 : undefined;
    const anchors = boardAnchors(pcb, survey, sizes, axis, mirrorMm).filter(
      ({ mm }) => mm > (mirrorMm ?? -Infinity) - SAME_MM,
    );
    const spans = [
      ...anchors.map(({ mm, cellMm }) => ({ from: mm, to: mm, cellMm })),
      ...mergedSpans(slantedSpans(survey, sizes, axis)),
    ];
    const [first, last] = [anchors[0], anchors[anchors.length - 1]];
    const counts = like?.counts[axis].length === anchors.length + 1 ? like.counts[axis] : [];
    // Where the edges no longer pair up, the sub-cell model moves them between the nearby board's own lines.
    if (like && counts.length === 0 && like.frame === frame)
      return { lines: like.lines[axis], counts: like.counts[axis] };
    const stretches = [
      mirrorMm === undefined
        ? outward(first.cellMm, counts[0])
            .map((mm) => first.mm - mm)
            .reverse()
        : [],
      ...anchors
        .slice(1)
        .map((to, index) =>
          linesBetween(anchors[index].mm, to.mm, spans, settings.boardGrowth, sizes.boardMm, counts[index + 1]),
        ),
      outward(last.cellMm, counts.at(-1)).map((mm) => last.mm + mm),
    ];
    const onward = stretches.slice(1).flat();
    const before = mirrorMm === undefined ? stretches[0] : onward.map((mm) => 2 * first.mm - mm).reverse();
    return {
      lines: Float64Array.from([...before, first.mm, ...onward]),
      counts: stretches.map((lines) => lines.length),
    };
  });

  const heights = layerHeights(pcb);
  const lowest = pcb.dielectrics.length;
  // A plane shields what lies beyond it, so the cells there can start larger.
  const beyond = (layer: number, count?: number): number[] =>
    isOpen || survey.edges.some((edge) => edge.layer === layer && edge.role !== 'rim')
      ? outward(sizes.layerMm(layer), count)
      : outward(2 * sizes.layerMm(layer), count, settings.airGrowth ** SHIELDED_GROWTH);
  const z = [
    ...beyond(lowest, like?.counts[2][0])
      .map((mm) => -mm)
      .reverse(),
    0,
  ];
  const levels = [z.length - 1];
  for (let below = lowest; below > 0; below--) {
    const cells = sizes.layers[below - 1];
    for (let cell = 1; cell <= cells; cell++)
      z.push(heights[below] + ((heights[below - 1] - heights[below]) * cell) / cells);
    levels.unshift(z.length - 1);
  }
  const above = beyond(0, like?.counts[2][1]).map((mm) => heights[0] + mm);
  const mesh: Mesh = {
    lines: [x.lines, y.lines, Float64Array.from([...z, ...above])],
    levels,
    mirror: mirrored ? (x.lines.length - 1) / 2 : null,
    counts: [x.counts, y.counts, [levels[lowest], above.length, ...sizes.layers]],
    frame,
    warnings: unresolvedStrips(survey, sizes),
  };
  refuseAbove(cellCount(mesh));
  const finestMm = Math.min(...finestCells(mesh));
  if ((cellCount(mesh) * wavelengthMm(centreHz(band))) / finestMm > MAX_UPDATES_PER_CYCLE)
    throw tooLong(`A cell of ${Number(finestMm.toPrecision(2))} mm is so small beside the wavelength`);
  return mesh;
}
