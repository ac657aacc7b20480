import type { Design } from '#board/filtenna/design.ts';
import type { FabricationLimits } from '#board/rules/design-rules.ts';
import type { Candidate, OptimiserProgress, Yield } from '#design/optimiser/outcome.ts';
import { DEFAULT_MAX_RUNS } from '#design/optimiser/tuning-specification.ts';
import { USUAL_TUNED_DB } from '#design/synthesis/filter-specification.ts';
import type { Band } from '#rf/frequency.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';

/** What one search has found, whether it is running, finished or cancelled. */
export interface Findings {
  readonly from: Design;
  readonly wantedDb: number;
  readonly best: Candidate;
  readonly history: readonly number[];
  /** Absent until the search has run to its end. */
  readonly summary?: string;
  readonly yield?: Yield | null;
}

/** It outlives the panel, so that a search goes on while the user looks at another screen. */
class Optimiser {
  returnLossDb = $state(USUAL_TUNED_DB);
  maxRuns = $state(DEFAULT_MAX_RUNS);
  findings = $state.raw<Findings | null>(null);
  readonly job = new Job<OptimiserProgress>();

  async start(from: Design, band: Band, limits: FabricationLimits): Promise<void> {
    const { returnLossDb: wantedDb, maxRuns } = this;
    const specification = { band, limits, maxRuns, returnLossDb: wantedDb };
    this.findings = null;
    const result = await this.job.run(({ signal, onUpdate }) => {
      const keepBest = (update: OptimiserProgress): void => {
        if (update.best && !signal.aborted)
          this.findings = { from, wantedDb, best: update.best, history: update.history };
        onUpdate(update);
      };
      return call('optimiser.run', { design: from, specification }, { signal, onUpdate: keepBest });
    });
    if (result) this.findings = { from, wantedDb, ...result };
  }
}

export const optimiser = new Optimiser();
