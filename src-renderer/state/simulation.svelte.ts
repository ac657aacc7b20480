import type { Alignment } from '#simulation/alignment/alignment.ts';
import { alignmentReach } from '#simulation/alignment/reach.ts';
import { simulateAligned } from '#simulation/alignment/simulate-aligned.ts';
import { simulateCircuit } from '#simulation/circuit/simulate-circuit.ts';
import { defaultGridOf, isDesign, pcbOf, type Board } from '#board/filtenna/board.ts';
import {
  MESH_QUALITIES,
  type FullWaveProgress,
  type FullWaveResult,
  type MeshQuality,
} from '#simulation/fullwave/fullwave.ts';
import { gridFrequencies, type Grid } from '#rf/frequency.ts';
import { usualBand } from '#analysis/compare/usual-limits.ts';
import { simulationGrid } from '#analysis/diagnosis/fit-window.ts';
import { parameter, type Network } from '#rf/network.ts';
import { messageOf } from '#base/user-error.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';

interface Run {
  readonly key: string;
  readonly board: Board;
  readonly result: FullWaveResult;
}

/** The best curve that there is for the board, or why there is none. */
export type Simulated =
  | { readonly source: 'fullwave' | 'aligned' | 'circuit'; readonly network: Network }
  | { readonly source: 'none'; readonly network: null; readonly problem?: string };

const RUNS_KEPT = 8;

/** Boards with one key have one full-wave result. It throws if the board cannot be built. */
const keyOf = (board: Board, { startHz, stopHz, points }: Grid): string =>
  JSON.stringify([{ ...pcbOf(board), name: '' }, startHz, stopHz, points]);

/** The simulated trace: full-wave where a result exists, else the circuit model, aligned to the last run if it can be. */
export class Simulation {
  quality = $state<MeshQuality>('normal');
  /** Null for the board's own span. */
  chosenGrid = $state.raw<Grid | null>(null);
  /** The circuit model's fit to the last full-wave run of a design. */
  #lastAlignment = $state.raw<Alignment | null>(null);
  readonly #alignments = new WeakMap<FullWaveResult, Alignment>();
  readonly job = new Job<FullWaveProgress>();
  /** Newest first. */
  #runs = $state.raw<readonly Run[]>([]);
  #runningKey = $state('');
  readonly #board: () => Board;
  readonly #sweep: () => Network | null;

  constructor(board: () => Board, sweep: () => Network | null) {
    this.#board = board;
    this.#sweep = sweep;
  }

  /** A board that states no band is simulated where its sweep works. As text, so that a live sweep changes nothing. */
  readonly #ownGrid = $derived.by((): string => {
    const [board, sweep] = [this.#board(), this.#sweep()];
    const followsSweep = sweep && parameter(sweep, 1, 1) && usualBand(board, [sweep]) === null;
    return JSON.stringify(followsSweep ? simulationGrid(board, sweep) : defaultGridOf(board));
  });
  readonly grid = $derived(this.chosenGrid ?? (JSON.parse(this.#ownGrid) as Grid));

  readonly #checked = $derived.by((): { key?: string; problem?: string } => {
    try {
      return { key: keyOf(this.#board(), this.grid) };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });

  /** Changes whenever another full-wave result would be needed. */
  readonly key = $derived(this.#checked.key);
  readonly fullWave = $derived(this.#runs.find(({ key }) => key === this.key)?.result ?? null);
  readonly #lastRun = $derived<Run | undefined>(this.#runs[0]);
  readonly anchor = $derived(this.#lastRun?.board ?? null);

  /** The curve of a run in progress, as long as the board is still the one being solved. */
  readonly provisional = $derived((this.#runningKey === this.key && this.job.progress?.provisional) || null);

  /** Null unless the board is the one that was aligned, or an edit of it. */
  readonly alignment = $derived.by(() => {
    const [board, last] = [this.#board(), this.#lastAlignment];
    return last && isDesign(board) && alignmentReach(last, board).state !== 'unrelated' ? last : null;
  });

  readonly current = $derived.by((): Simulated => {
    const board = this.#board();
    if (this.fullWave) return { source: 'fullwave', network: this.fullWave.network };
    if (!this.key || !isDesign(board)) return { source: 'none', network: null, problem: this.#checked.problem };
    try {
      const hz = gridFrequencies(this.grid);
      return this.alignment
        ? { source: 'aligned', network: simulateAligned(this.alignment, board, hz) }
        : { source: 'circuit', network: simulateCircuit(board, hz) };
    } catch (error) {
      return { source: 'none', network: null, problem: messageOf(error) };
    }
  });

  /** Takes a shipped or cached result for a board, the finest first, without solving. */
  async lookUp(board: Board = this.#board()): Promise<void> {
    const { grid } = this;
    let key: string;
    try {
      key = keyOf(board, grid);
    } catch {
      return;
    }
    const held = this.#runs.find((run) => run.key === key);
    if (held) return this.#keep({ ...held, board });
    for (const quality of MESH_QUALITIES.toReversed()) {
      const result = await call('simulation.known', { board, grid, quality });
      if (result) return this.#keep({ key, board, result });
    }
  }

  /** For a new design, which no earlier run says anything about, whatever its name. */
  forgetRuns(): void {
    this.#runs = [];
    this.#lastAlignment = null;
  }

  readonly run = (): Promise<void> => this.#solve(this.quality, false);

  /** Solves the board again on a second mesh, so that the result states its own error. */
  readonly checkMesh = (): Promise<void> => this.#solve(this.fullWave?.quality ?? this.quality, true);

  async #solve(quality: MeshQuality, checkMesh: boolean): Promise<void> {
    const [board, { grid, key }] = [this.#board(), this];
    if (!key) return;
    this.#runningKey = key;
    const result = await this.job.run((control) =>
      call('simulation.fullwave', { board, grid, quality, checkMesh }, control),
    );
    if (result) this.#keep({ key, board, result });
  }

  /** Fits the circuit model to the last full-wave run. Until that is done, the fit before it stays in force. */
  async align(signal: AbortSignal): Promise<void> {
    const run = this.#lastRun;
    if (!run || !isDesign(run.board)) return;
    const alignment =
      this.#alignments.get(run.result) ??
      (await call('alignment.align', { design: run.board, network: run.result.network }, { signal }));
    this.#alignments.set(run.result, alignment);
    if (!signal.aborted) this.#lastAlignment = alignment;
  }

  #keep(run: Run): void {
    const [newest] = this.#runs;
    if (newest?.result === run.result && newest.board === run.board) return;
    this.#runs = [run, ...this.#runs.filter(({ key }) => key !== run.key)].slice(0, RUNS_KEPT);
  }
}
