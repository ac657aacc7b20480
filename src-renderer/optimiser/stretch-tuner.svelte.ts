import type { ImportedBoard } from '#board/pcb/imported-board.ts';
import type { StretchCandidate, StretchProgress, TunedStretches } from '#design/optimiser/tune-stretches.ts';
import { DEFAULT_RETURN_LOSS_DB } from '#design/optimiser/tuning-specification.ts';
import type { Band } from '#rf/frequency.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** The rest is absent until the search has run to its end. */
interface Found extends Partial<TunedStretches> {
  readonly from: ImportedBoard;
  readonly best: StretchCandidate;
}

/** It outlives the panel, so that a search goes on while the user looks at another screen. */
class StretchTuner {
  returnLossDb = $state(DEFAULT_RETURN_LOSS_DB);
  found = $state.raw<Found | null>(null);
  readonly job = new Job<StretchProgress>();

  async start(from: ImportedBoard, band: Band): Promise<void> {
    const specification = { band, limits: workbench.limits, returnLossDb: this.returnLossDb };
    this.found = null;
    const result = await this.job.run(({ signal, onUpdate }) => {
      const keepBest = (update: StretchProgress): void => {
        if (update.best && !signal.aborted) this.found = { from, best: update.best };
        onUpdate(update);
      };
      return call('optimiser.stretches', { board: from, specification }, { signal, onUpdate: keepBest });
    });
    if (result) this.found = { from, ...result };
  }
}

export const stretchTuner = new StretchTuner();
