import { defaultGridOf, layoutOf } from '#board/filtenna/board.ts';
import type { Design } from '#board/filtenna/design.ts';
import type { FullWaveSolver, MeshQuality } from '#simulation/fullwave/fullwave.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { Network } from '#rf/network.ts';

export type DesignSolver = (design: Design, quality: MeshQuality, control: JobControl) => Promise<Network>;

/** Each design gets its own mesh and the usual span, so that simulating the result gives the same figure again. */
export const designSolver =
  (solver: FullWaveSolver): DesignSolver =>
  async (design, quality, control) =>
    (await solver({ layout: layoutOf(design), grid: defaultGridOf(design), quality }, control)).network;
