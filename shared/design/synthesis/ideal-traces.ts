import { defaultGridOf } from '#board/filtenna/board.ts';
import { gridFrequencies } from '#rf/frequency.ts';
import type { Network } from '#rf/network.ts';
import { idealResponse } from './ideal-response.ts';
import type { Synthesis } from './synthesise.ts';

/** The coupling-matrix response of the filter alone, and of the couplings that the filtenna is built on. */
export function idealTraces({ target, design, filter, matched }: Synthesis): { filter: Network; filtenna: Network } {
  const hz = gridFrequencies(defaultGridOf(design));
  return {
    filter: idealResponse(filter, target.centreHz, hz, 'Ideal filter circuit'),
    filtenna: idealResponse(matched ?? filter, target.centreHz, hz, 'Ideal filtenna circuit'),
  };
}
