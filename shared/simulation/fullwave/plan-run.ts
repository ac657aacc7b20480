import { checkLayout, portSide } from '#board/layout/check-layout.ts';
import { layoutSchema, type Layout } from '#board/layout/layout.ts';
import { checkGrid, type Band } from '#rf/frequency.ts';
import { validate } from '#base/versioned-json.ts';
import { analysisBand } from './analysis-band.ts';
import type { FullWaveRequest, MeshQuality } from './fullwave.ts';
import { meshBoard, type Mesh } from './mesh/board-mesh.ts';
import { MESH_SETTINGS } from './mesh/mesh-settings.ts';
import { isMirrored, transposed } from './mesh/symmetry.ts';

export interface RunPlan {
  /** Turned, if need be, so that port 1's strip runs along y. */
  readonly layout: Layout;
  readonly turned: boolean;
  readonly band: Band;
  readonly quality: MeshQuality;
  readonly mesh: Mesh;
}

/** Checks a request and meshes it. It is quick, so that bad input is refused at once. */
export function planRun({ layout: given, grid, quality = 'normal', meshLike }: FullWaveRequest): RunPlan {
  checkGrid(grid);
  checkLayout(validate(layoutSchema, given, 'The layout'));
  const band = analysisBand(grid);
  const turned = portSide(given, given.ports[0]).axis === 0;
  const turn = (layout: Layout): Layout => (turned ? transposed(layout) : layout);
  const meshOf = (layout: Layout, like?: Mesh): Mesh =>
    meshBoard(layout, band, MESH_SETTINGS[quality], isMirrored(layout), like);
  const layout = turn(given);
  return { layout, turned, band, quality, mesh: meshOf(layout, meshLike && meshOf(turn(meshLike))) };
}
