import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import { sameBoard } from '#board/filtenna/board-file.ts';
import { isDesign, type Board } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { simulationGrid } from '#analysis/diagnosis/fit-window.ts';
import type { Known } from '#analysis/diagnosis/known.ts';
import { sensitivityGrid } from '#analysis/diagnosis/sensitivity-runs.ts';
import type { Process } from '#analysis/diagnosis/process.ts';
import type { Grid } from '#rf/frequency.ts';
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
  readonly known: Known;
  readonly measured: Network;
  readonly traceId: number;
}

/** The pause after each fit. If a sweep arrives in it, that is fitted next; if none does, the fit is confirmed. */
const PAUSE_MS = 1500;

/** A board whose sensitivity runs are at hand. A yield needs fewer of them than a diagnosis may. */
interface Solved {
  readonly board: Board;
  readonly grid: Grid;
  readonly forDiagnosis: boolean;
}

const NOTHING_KNOWN: Known = {};

const unnamed = (board: Board): Board => ({ ...board, name: '', ...(isDesign(board) && { description: '' }) });
const gridFor = (board: Board, measured: Network | null): Grid =>
  measured ? simulationGrid(board, measured) : sensitivityGrid(board);

/** Keeps the diagnosis and the yield in step with the Bench. It starts by itself only when that takes no long wait. */
class Diagnoser {
  tolerances = $state.raw<Partial<Process>>({});
  /** Whether the Design screen outlines the next board. */
  drawsRemedy = $state(false);
  readonly fitting = new Job();
  readonly confirming = new Job();
  readonly yielding = new Job();
  /** Shipped, or solved while this page was open. */
  #solved = $state.raw<readonly Solved[]>(
    BUILT_IN_BOARDS.map((board) => ({ board, grid: sensitivityGrid(board), forDiagnosis: true })),
  );
  #known = $state.raw({ boardName: '', values: NOTHING_KNOWN });
  #answer = $state.raw<(Asked & { readonly diagnosis: Diagnosis }) | null>(null);
  #yield = $state.raw<{ readonly question: Question; readonly estimate: YieldEstimate } | null>(null);
  #asked: Asked | null = null;
  #pause = $state.raw<ReturnType<typeof setTimeout> | null>(null);

  readonly #question = $derived<Question>({
    board: workbench.board,
    mask: workbench.mask,
    tolerances: this.tolerances,
  });
  readonly #atHand = $derived.by(() => {
    const { board, measured } = workbench;
    const { startHz, stopHz } = gridFor(board, measured);
    return this.#solved.filter(
      (one) =>
        one.grid.startHz === startHz && one.grid.stopHz === stopHz && sameBoard(unnamed(one.board), unnamed(board)),
    );
  });
  readonly isQuick = $derived(this.#atHand.length > 0);
  readonly #isQuickToFit = $derived(this.#atHand.some(({ forDiagnosis }) => forDiagnosis));

  /** What was measured on this board. It does not carry over to another. */
  get known(): Known {
    return this.#known.boardName === workbench.board.name ? this.#known.values : NOTHING_KNOWN;
  }

  set known(values: Known) {
    this.#known = { boardName: workbench.board.name, values };
  }

  /** The last answer stays up while a fresh sweep of the same board is being fitted. */
  readonly diagnosis = $derived(
    this.#answer?.question.board === workbench.board && this.#answer.traceId === workbench.judged?.id
      ? this.#answer.diagnosis
      : null,
  );
  readonly isCurrent = $derived(
    this.#answer?.question === this.#question &&
      this.#answer.known === this.known &&
      this.#answer.measured === workbench.measured,
  );
  readonly yieldEstimate = $derived(this.#yield?.question === this.#question ? this.#yield.estimate : null);

  /** Something is running or about to. */
  readonly isBusy = $derived(this.fitting.running || this.confirming.running || this.#pause !== null);

  /** To be called whenever what it reads may have changed. */
  readonly follow = (): void => {
    const [question, { measured, judged }, asked] = [this.#question, workbench, this.#asked];
    const isSameQuestion = asked?.question === question && asked.known === this.known;
    if (isSameQuestion && asked.measured === measured) return;
    this.confirming.cancel();
    // A fit of the sweep before is left to finish, or fast sweeps would never get an answer.
    if (this.isBusy && isSameQuestion && asked.traceId === judged?.id) return;
    this.#endPause();
    this.fitting.cancel();
    if (this.#isQuickToFit && workbench.screen === 'bench') void this.#fit(false);
  };

  /** When asked to, it spends every run that the answer needs. */
  readonly start = (): Promise<void> => this.#fit(true);

  async #fit(confirm: boolean): Promise<void> {
    const { measured, judged } = workbench;
    if (!measured?.s[0] || !judged) return;
    const asked = { question: this.#question, known: this.known, measured, traceId: judged.id };
    this.#asked = asked;
    const diagnosis = await this.#ask(this.fitting, asked, confirm);
    if (!diagnosis) return;
    const { board } = asked.question;
    if (diagnosis.fullWaveRuns > 0 && !this.#isQuickToFit)
      this.#solved = [...this.#solved, { board, grid: gridFor(board, measured), forDiagnosis: true }];
    this.#pause = setTimeout(() => {
      this.#endPause();
      if (workbench.measured !== measured) this.follow();
      // Only a design solves quickly enough to be confirmed unasked, and only a real sweep is worth it.
      else if (diagnosis.explained && !confirm && isDesign(board) && measured.origin.kind !== 'virtual')
        void this.confirm();
    }, PAUSE_MS);
  }

  readonly confirm = async (): Promise<void> => {
    if (this.#asked) await this.#ask(this.confirming, this.#asked, true);
  };

  readonly estimateYield = async (): Promise<void> => {
    const question = this.#question;
    const input = { ...question, measured: workbench.measured ?? undefined };
    const estimate = await this.yielding.run((control) => call('comparison.yield', input, control));
    if (!estimate) return;
    this.#yield = { question, estimate };
    const grid = gridFor(question.board, input.measured ?? null);
    if (!this.isQuick) this.#solved = [...this.#solved, { board: question.board, grid, forDiagnosis: false }];
  };

  async #ask(job: Job, asked: Asked, confirm: boolean): Promise<Diagnosis | undefined> {
    const input = { ...asked.question, known: asked.known, measured: asked.measured, confirm };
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
