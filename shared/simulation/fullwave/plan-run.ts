import { validate } from '#base/versioned-json.ts';
import { checkLayout } from '#board/layout/check-layout.ts';
import { layoutToPcb } from '#board/layout/layout-to-pcb.ts';
import { layoutSchema, type Layout } from '#board/layout/layout.ts';
import { checkPcb } from '#board/pcb/check-pcb.ts';
import { turnPcb } from '#board/pcb/move-pcb.ts';
import { pcbSchema } from '#board/pcb/pcb-schema.ts';
import type { Pcb } from '#board/pcb/pcb.ts';
import { checkGrid, type Band } from '#rf/frequency.ts';
import { analysisBand } from './analysis-band.ts';
import { solderConnectors } from './connectors.ts';
import type { FullWaveRequest, MeshQuality } from './fullwave.ts';
import { checkBoardSize, meshBoard, shortestWavelengthMm, type Mesh } from './mesh/board-mesh.ts';
import { MESH_SETTINGS } from './mesh/mesh-settings.ts';
import { isMirrored } from './mesh/symmetry.ts';
import { bestTurnDeg, feedsAlongX, transposed } from './mesh/turning.ts';
import { surveyBoard, type Survey } from './survey/survey.ts';

export interface RunPlan {
  /** With its connectors, turned by `turnDeg`, and then with x and y swapped if port 1 would feed along x. */
  readonly pcb: Pcb;
  readonly turnDeg: number;
  readonly swapped: boolean;
  readonly band: Band;
  readonly quality: MeshQuality;
  readonly survey: Survey;
  readonly mesh: Mesh;
  readonly warnings: readonly string[];
}

/** The solver's door: from here on there are only polygons. */
export function asPcb(given: Layout | Pcb): Pcb {
  if ('layers' in given) return given;
  checkLayout(validate(layoutSchema, given, 'The layout'));
  return layoutToPcb(given);
}

function checked(given: Layout | Pcb): Pcb {
  const pcb = validate(pcbSchema, asPcb(given), 'The board');
  checkPcb(pcb);
  return pcb;
}

/** Checks a request and meshes it. It is quick, so that bad input is refused at once. */
export function planRun(
  { layout, grid, quality = 'normal', meshLike }: FullWaveRequest,
  fixedTurnDeg?: number,
): RunPlan {
  checkGrid(grid);
  const [given, band, settings] = [checked(layout), analysisBand(grid), MESH_SETTINGS[quality]];
  checkBoardSize(given, band, settings);
  const like = meshLike && planRun({ layout: meshLike, grid, quality }, fixedTurnDeg);
  const turnDeg = like?.turnDeg ?? fixedTurnDeg ?? bestTurnDeg(given);
  const turned = turnDeg === 0 ? given : turnPcb(given, turnDeg);
  const swapped = feedsAlongX(turned);
  const { pcb, warnings } = solderConnectors(swapped ? transposed(turned) : turned);
  // The nearby board's wavelength, so that the same copper matters on both.
  const survey = surveyBoard(pcb, shortestWavelengthMm(like?.pcb ?? pcb, band));
  const mesh = meshBoard(pcb, survey, band, settings, isMirrored(pcb), like?.mesh);
  return { pcb, turnDeg, swapped, band, quality, survey, mesh, warnings: [...warnings, ...mesh.warnings] };
}
