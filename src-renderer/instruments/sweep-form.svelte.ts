import { defaultGridOf, isDesign, isImported } from '#board/filtenna/board.ts';
import { checkPlan, planWarnings } from '#measurement/instruments/check-plan.ts';
import type { InstrumentInfo } from '#measurement/instruments/instrument.ts';
import { sweepPlanSchema, type SweepPlan } from '#measurement/instruments/sweep.ts';
import { messageOf } from '#base/user-error.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** The sweep to take next: what suits the board and the instrument, but for what the user has chosen. */
export class SweepForm {
  #chosen = $state.raw<Partial<SweepPlan>>({});
  /** The board's own span when the user chose another. A board for another band starts afresh. */
  #chosenAgainst = $state('');
  readonly #instrument: () => InstrumentInfo | undefined;

  constructor(instrument: () => InstrumentInfo | undefined) {
    this.#instrument = instrument;
  }

  readonly #boardSpan = $derived(JSON.stringify(defaultGridOf(workbench.board)));
  readonly #inForce = $derived.by((): Partial<SweepPlan> => {
    const { startHz, stopHz, ...rest } = this.#chosen;
    return this.#chosenAgainst === this.#boardSpan
      ? { ...(startHz && { startHz }), ...(stopHz && { stopHz }), ...rest }
      : rest;
  });

  readonly plan = $derived.by((): SweepPlan => {
    const { board } = workbench;
    const grid = defaultGridOf(board);
    const limits = this.#instrument()?.limits;
    const reachHz = limits && limits.reachHz > grid.startHz ? limits.reachHz : Infinity;
    const { ifBandwidthHz, power, ...chosen } = this.#inForce;
    return {
      ...grid,
      stopHz: Math.min(grid.stopHz, reachHz),
      s21: isDesign(board) ? board.topology === 'filter' : (isImported(board) ? board.pcb : board).ports.length > 1,
      ...chosen,
      // These may have been chosen for another model.
      ifBandwidthHz: limits?.ifBandwidthsHz.find((hz) => hz === ifBandwidthHz),
      power: limits?.powerLevels.find(({ value }) => value === power)?.value,
    };
  });

  /** Why the connected instrument cannot take the plan. */
  readonly problem = $derived.by((): string | undefined => {
    const instrument = this.#instrument();
    try {
      if (instrument) checkPlan(this.plan, instrument);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  });

  readonly warnings = $derived.by((): string[] => {
    const instrument = this.#instrument();
    return instrument && !this.problem ? planWarnings(this.plan, instrument) : [];
  });

  change(changes: Partial<SweepPlan>): void {
    this.#chosen = { ...this.#inForce, ...changes };
    this.#chosenAgainst = this.#boardSpan;
  }

  /** What the user has chosen, for the next start. */
  get chosen(): Partial<SweepPlan> {
    return this.#inForce;
  }

  /** Where an earlier release stored no choices, it takes up the span of the sweep that was left on the chart. */
  restore(chosen?: Partial<SweepPlan>): void {
    if (chosen) return this.change(chosen);
    const last = sweepPlanSchema.safeParse(workbench.traces.find(({ live }) => live)?.measurement.settings).data;
    if (last) this.change({ startHz: last.startHz, stopHz: last.stopHz, points: last.points, average: last.average });
  }
}
