import { compare, type Comparison } from '#analysis/compare/comparison.ts';
import { offerFor } from '#analysis/compare/usual-limits.ts';
import { judge, type Verdict } from '#analysis/compare/verdict.ts';
import { UserError } from '#base/user-error.ts';
import { charts } from './chart-state.svelte.ts';
import { workbench } from './workbench.svelte.ts';

/** What the Bench makes of the traces that have roles. */
class Judgement {
  /** The Bench stays mounted, and a slider on the Design screen must not pay for a comparison that nobody sees. */
  readonly simulated = $derived(workbench.screen === 'bench' ? workbench.reference : null);

  readonly #markers = $derived(charts.settings.markers);
  /** A filter's rejection is read at each fixed marker. */
  readonly options = $derived({ rejectionAtHz: this.#markers.flatMap(({ mode, hz }) => (mode === 'fixed' ? hz : [])) });

  readonly #compared = $derived.by((): { comparison?: Comparison; problem?: string } => {
    const [{ measured, mask }, { simulated }] = [workbench, this];
    try {
      return measured && simulated ? { comparison: compare(measured, simulated, mask, this.options) } : {};
    } catch (error) {
      if (error instanceof UserError) return { problem: error.message };
      throw error;
    }
  });
  readonly comparison = $derived(this.#compared.comparison ?? null);
  /** Why two traces could not be compared. */
  readonly problem = $derived(this.#compared.problem);

  /** Of the sweep and then of the simulation, where there is each. */
  readonly verdicts = $derived<readonly Verdict[]>(
    this.comparison
      ? [this.comparison.measured, this.comparison.simulated]
      : [workbench.measured, this.simulated].flatMap((trace) =>
          trace ? judge(trace, workbench.mask, this.options) : [],
        ),
  );

  /** Limits that would suit the sweep, if it works far from those in force. */
  readonly offer = $derived(workbench.measured && offerFor(this.verdicts[0], workbench.measured, this.simulated));
}

export const judgement = new Judgement();
