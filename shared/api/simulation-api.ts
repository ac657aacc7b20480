import { z } from 'zod';
import { boardSchema } from '../design/board.ts';
import { MESH_QUALITIES, type FullWaveProgress, type FullWaveResult } from '../fullwave/fullwave.ts';
import { gridSchema } from '../rf/frequency.ts';
import { takes } from './endpoint.ts';

const request = z.object({ board: boardSchema, grid: gridSchema, quality: z.enum(MESH_QUALITIES).optional() });

export const simulationApi = {
  /** A shipped or cached full-wave result, without solving. */
  'simulation.known': takes(request).returns<FullWaveResult | null>(),
  /** A full-wave result with its fields, from the cache if it is there. */
  'simulation.fullwave': takes(request).returns<FullWaveResult, FullWaveProgress>(),
};
