import { z } from 'zod';
import { boardSchema } from '#board/filtenna/board.ts';
import {
  MESH_QUALITIES,
  type FullWaveProgress,
  type FullWaveResult,
  type MeshPlan,
} from '#simulation/fullwave/fullwave.ts';
import { gridSchema } from '#rf/frequency.ts';
import { takes } from './endpoint.ts';

const request = z.object({
  board: boardSchema,
  grid: gridSchema,
  quality: z.enum(MESH_QUALITIES).optional(),
  fields: z.boolean().optional(),
});

export const simulationApi = {
  /** A shipped or cached full-wave result, without solving. */
  'simulation.known': takes(request).returns<FullWaveResult | null>(),
  /** A full-wave result with its fields unless `fields` is false, from the cache if it is there. */
  'simulation.fullwave': takes(request.extend({ checkMesh: z.boolean().optional() })).returns<
    FullWaveResult,
    FullWaveProgress
  >(),
  /** The mesh and the time that a run would take, without solving. */
  'simulation.plan': takes(request).returns<MeshPlan>(),
};
