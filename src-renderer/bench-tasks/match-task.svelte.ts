import { isPassLimit } from '#analysis/compare/limit-mask.ts';
import type { MatchRequest, MatchResult } from '#analysis/matching/match.ts';
import { describePads, fitMatch, matchTarget, type MatchTarget } from '#analysis/matching/matching-pads.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { ISM_BAND } from '#rf/frequency.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { chooseSweeps } from './task-sweeps.ts';

type Choices = Required<Omit<MatchRequest, 'measured' | 'pads'>> & { readonly usePads: boolean };

/** The search for a network that matches the judged sweep. */
class MatchTask {
  /** The sweep as it was when the task was opened, so that live mode does not restart the search. */
  measurement = $state.raw<Measurement | null>(null);
  target = $state.raw<MatchTarget | null>(null);
  result = $state.raw<MatchResult>();
  readonly job = new Job();
  #chosen = $state.raw<Partial<Choices>>({});
  #chosenFor = '';

  readonly choices = $derived.by((): Choices => {
    const limit = workbench.mask.find((each) => each.parameter === 'S11' && isPassLimit(each));
    const { startHz, stopHz } = limit ?? ISM_BAND;
    const delayPs = this.target ? Math.round(this.target.delayPs - (this.measurement?.extension?.delayPs ?? 0)) : 0;
    return {
      band: { startHz, stopHz },
      wantedDb: limit && limit.db < 0 ? -limit.db : 10,
      parts: 3,
      ideal: false,
      series: 'E12',
      models: [],
      toPads: { delayPs, lossDbAt1GHz: 0 },
      usePads: true,
      ...this.#chosen,
    };
  });

  /** Takes up the sweep and the board that are on the Bench now. What was typed for another board or band is dropped. */
  begin(): void {
    const { measurement, benchBoard, mask } = workbench;
    const key = JSON.stringify([benchBoard?.name, mask]);
    if (key !== this.#chosenFor) this.#chosen = { models: this.choices.models };
    this.#chosenFor = key;
    if (measurement !== this.measurement) this.result = undefined;
    this.measurement = measurement;
    this.target = benchBoard && matchTarget(benchBoard, measurement?.network.origin.kind);
    void this.#search();
  }

  change(changes: Partial<Choices>): void {
    this.#chosen = { ...this.#chosen, ...changes };
    void this.#search();
  }

  readonly openModels = async (): Promise<void> => {
    const models = await this.job.run(() => chooseSweeps('any'));
    if (models) this.change({ models: [...this.choices.models, ...models], ideal: false });
  };

  /** The prediction is laid over the sweep, which stays the one that is judged. */
  show({ predicted }: MatchResult): void {
    const { judged } = workbench;
    workbench.addTrace(predicted);
    if (judged) workbench.judge(judged.id);
  }

  fit(result: MatchResult, { board, pads }: MatchTarget): void {
    const fitted = fitMatch(board, result.parts, pads);
    workbench.setBoard(fitted);
    this.show(result);
    workbench.notify(`"${board.name}" now has ${describePads(fitted, pads)}, and is simulated with them.`, {
      action: { label: 'Undo', run: () => workbench.setBoard(board) },
    });
  }

  async #search(): Promise<void> {
    const { measurement, target, choices } = this;
    if (!measurement) return;
    const { usePads, ...request } = choices;
    const pads = usePads ? target?.pads.map(({ place }) => place) : undefined;
    const found = await this.job.run(({ signal }) =>
      call('bench.match', { ...request, measured: measurement.network, pads }, { signal }),
    );
    if (!this.job.running)
      this.result = found && { ...found, warnings: [...found.warnings, ...(target?.warnings ?? [])] };
  }
}

export const matchTask = new MatchTask();
