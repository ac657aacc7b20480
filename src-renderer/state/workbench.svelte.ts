import type { Measurement } from '../../shared/calibration/measurement.ts';
import type { Envelope } from '../../shared/chart/envelope.ts';
import { ISM_MASK, returnLossMask, type LimitMask } from '../../shared/compare/limit-mask.ts';
import { bandOf, type Board } from '../../shared/design/board.ts';
import { BUILT_IN_DESIGNS } from '../../shared/design/built-in-designs.ts';
import { isCancellation } from '../../shared/jobs/job-control.ts';
import type { Network } from '../../shared/rf/network.ts';
import { messageOf } from '../../shared/user-error.ts';
import { Notices, type NoticeOptions } from './notices.svelte.ts';

export const SCREENS = ['bench', 'design', 'archive'] as const;
export type Screen = (typeof SCREENS)[number];

export interface Trace {
  readonly id: number;
  /** As it arrived. */
  readonly measurement: Measurement;
  /** Referred to 50 ohm, for the overlay. */
  readonly network: Network;
  /** An index into the chart's trace styles. */
  readonly style: number;
  readonly visible: boolean;
  /** The next sweep replaces it. */
  readonly live: boolean;
}

/** What is on the bench: one board, its limits, and the traces laid over its simulation. */
class Workbench {
  screen = $state<Screen>('bench');
  board = $state.raw<Board>(BUILT_IN_DESIGNS[0]);
  mask = $state.raw<LimitMask>(ISM_MASK);
  traces = $state.raw<readonly Trace[]>([]);
  /** The part of a running sweep that has arrived. It is drawn but never judged. */
  partialSweep = $state.raw<Network | null>(null);
  /** The scatter of boards made to tolerance. */
  envelope = $state.raw<Envelope | null>(null);
  /** The instrument's uncertainty around the judged trace. */
  uncertainty = $state.raw<Envelope | null>(null);
  /** Curves that a diagnosis predicts. They are drawn but never judged or stored. */
  predictions = $state.raw<readonly Network[]>([]);
  readonly notices = new Notices();
  #judgedId = $state(0);
  #nextId = 1;

  /** The trace that the verdict is about. */
  readonly judged = $derived(this.traces.find(({ id }) => id === this.#judgedId) ?? this.traces.at(-1) ?? null);
  readonly measurement = $derived(this.judged?.measurement ?? null);
  /** The judged trace, referred to 50 ohm. */
  readonly measured = $derived(this.judged?.network ?? null);
  readonly simulated = $state.raw<Network | null>(null);

  /** The limits follow the board when its band changes. */
  setBoard(board: Board): void {
    const [from, to] = [bandOf(this.board), bandOf(board)];
    if (from.startHz !== to.startHz || from.stopHz !== to.stopHz) this.mask = returnLossMask(to);
    this.board = board;
  }

  /** Shows a finished sweep in place of the one before, and judges it. */
  showSweep(measurement: Measurement): void {
    const live = this.traces.find((trace) => trace.live);
    this.partialSweep = null;
    if (!live) return this.#append(measurement, true);
    this.changeTrace(live.id, { measurement, network: measurement.network, visible: true });
    this.judge(live.id);
  }

  /** Lays a trace over the others, and judges it. */
  addTrace(trace: Network | Measurement): void {
    this.#append('network' in trace ? trace : { network: trace }, false);
  }

  changeTrace(id: number, changes: Partial<Omit<Trace, 'id'>>): void {
    this.traces = this.traces.map((trace) => (trace.id === id ? { ...trace, ...changes } : trace));
  }

  removeTrace(id: number): void {
    this.traces = this.traces.filter((trace) => trace.id !== id);
  }

  judge(id: number): void {
    this.#judgedId = id;
  }

  notify(message: string, options: NoticeOptions = {}): void {
    this.notices.add(message, options);
  }

  readonly reportError = (error: unknown): void => {
    if (!isCancellation(error)) this.notify(messageOf(error), { kind: 'error' });
  };

  #append(measurement: Measurement, live: boolean): void {
    let style = 0;
    while (this.traces.some((trace) => trace.style === style)) style++;
    const id = this.#nextId++;
    this.traces = [...this.traces, { id, measurement, network: measurement.network, style, visible: true, live }];
    this.judge(id);
  }
}

export const workbench = new Workbench();
