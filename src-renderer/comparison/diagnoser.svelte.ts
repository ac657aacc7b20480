import { SvelteSet } from 'svelte/reactivity';
import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import type { Board } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import type { Process } from '#analysis/diagnosis/process.ts';
import type { Network } from '#rf/network.ts';
import type { YieldEstimate } from '#analysis/yield/yield.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';

interface Question {
  readonly board: Board;
  readonly mask: LimitMask;
  readonly tolerances: Partial<Process>;
}

interface Asked {
  readonly question: Question;
  readonly measured: Network;
  readonly traceId: number;
}

/** The pause after each fit. If a sweep arrives in it, that is fitted next; if none does, the fit is confirmed. */
const PAUSE_MS = 1500;

const keyOf = (board: Board): string =>
  JSON.stringify(board, (name, value: unknown) => {
    if (name === 'name' || name === 'description') return undefined;
    const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value);
    return isRecord ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b))) : value;
  });

/** Keeps the diagnosis and the yield in step with the Bench. It starts by itself only when that takes no long wait. */
class Diagnoser {
  tolerances = $state.raw<Partial<Process>>({});
  readonly fitting = new Job();
  readonly confirming = new Job();
  readonly yielding = new Job();
  /** Boards whose sensitivity runs are shipped, or were solved while this page was open. */
  readonly #solved = new SvelteSet(BUILT_IN_DESIGNS.map(keyOf));
  #answer = $state.raw<(Asked & { readonly diagnosis: Diagnosis }) | null>(null);
  #yield = $state.raw<{ readonly question: Question; readonly estimate: YieldEstimate } | null>(null);
  #asked: Asked | null = null;
  #pause = $state.raw<ReturnType<typeof setTimeout> | null>(null);

  readonly #question = $derived<Question>({
    board: workbench.board,
    mask: workbench.mask,
    tolerances: this.tolerances,
  });
  readonly isQuick = $derived(this.#solved.has(keyOf(workbench.board)));

  /** The last answer stays up while a fresh sweep of the same board is being fitted. */
  readonly diagnosis = $derived(
    this.#answer?.question.board === workbench.board && this.#answer.traceId === workbench.judged?.id
      ? this.#answer.diagnosis
      : null,
  );
  readonly isCurrent = $derived(
    this.#answer?.question === this.#question && this.#answer.measured === workbench.measured,
  );
  readonly yieldEstimate = $derived(this.#yield?.question === this.#question ? this.#yield.estimate : null);

  /** Something is running or about to. */
  readonly isBusy = $derived(this.fitting.running || this.confirming.running || this.#pause !== null);

  /** To be called whenever what it reads may have changed. */
  readonly follow = (): void => {
    const [question, { measured, judged }, asked] = [this.#question, workbench, this.#asked];
    if (asked?.question === question && asked.measured === measured) return;
    this.confirming.cancel();
    // A fit of the sweep before is left to finish, or fast sweeps would never get an answer.
    if (this.isBusy && asked?.question === question && asked.traceId === judged?.id) return;
    this.#endPause();
    this.fitting.cancel();
    if (this.isQuick && workbench.screen === 'bench') void this.start();
  };

  readonly start = async (): Promise<void> => {
    const { measured, judged } = workbench;
    if (!measured || !judged) return;
    const asked = { question: this.#question, measured, traceId: judged.id };
    this.#asked = asked;
    const diagnosis = await this.#ask(this.fitting, asked, false);
    if (!diagnosis) return;
    if (diagnosis.fullWaveRuns > 0) this.#solved.add(keyOf(asked.question.board));
    this.#pause = setTimeout(() => {
      this.#endPause();
      if (workbench.measured !== measured) this.follow();
      else if (diagnosis.fullWaveRuns > 0) void this.confirm();
    }, PAUSE_MS);
  };

  readonly confirm = async (): Promise<void> => {
    if (this.#asked) await this.#ask(this.confirming, this.#asked, true);
  };

  readonly estimateYield = async (): Promise<void> => {
    const question = this.#question;
    const input = { ...question, measured: workbench.measured ?? undefined };
    const estimate = await this.yielding.run((control) => call('comparison.yield', input, control));
    if (!estimate) return;
    this.#yield = { question, estimate };
    this.#solved.add(keyOf(question.board));
  };

  async #ask(job: Job, asked: Asked, confirm: boolean): Promise<Diagnosis | undefined> {
    const input = { ...asked.question, measured: asked.measured, confirm };
    const diagnosis = await job.run((control) => call('comparison.diagnose', input, control));
    if (diagnosis) this.#answer = { ...asked, diagnosis };
    return diagnosis;
  }

  #endPause(): void {
    if (this.#pause !== null) clearTimeout(this.#pause);
    this.#pause = null;
  }
}

export const diagnoser = new Diagnoser();
