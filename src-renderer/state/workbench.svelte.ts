import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { Envelope } from '#rf/envelope.ts';
import { SIMULATED_STYLE } from '#figures/chart/palette.ts';
import { ISM_MASK, returnLossMask, type LimitMask } from '#analysis/compare/limit-mask.ts';
import { bandOf, type Board } from '#board/filtenna/board.ts';
import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
import type { Screen, SessionTraces } from '#api/desktop/session.ts';
import { isCancellation } from '#base/jobs/job-control.ts';
import { DEFAULT_LIMITS, type FabricationLimits } from '#board/rules/design-rules.ts';
import type { Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { messageOf } from '#base/user-error.ts';
import { Notices, type NoticeOptions } from './notices.svelte.ts';
import { Simulation } from './simulation.svelte.ts';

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
  /** What the board's fabricator can make. */
  limits = $state.raw<FabricationLimits>(DEFAULT_LIMITS);
  traces = $state.raw<readonly Trace[]>([]);
  /** The part of a running sweep that has arrived. It is drawn but never judged. */
  partialSweep = $state.raw<Network | null>(null);
  /** The scatter of boards made to tolerance. */
  envelope = $state.raw<Envelope | null>(null);
  /** Curves that a diagnosis predicts. They are drawn but never judged or stored. */
  predictions = $state.raw<readonly Network[]>([]);
  /** Whether an earlier session left traces. It is settled before any panel mounts. */
  restored = false;
  readonly simulation = new Simulation(() => this.board);
  readonly notices = new Notices();
  #judgedId = $state(0);
  #nextId = 1;

  /** The trace that the verdict is about. */
  readonly judged = $derived(this.traces.find(({ id }) => id === this.#judgedId) ?? this.traces.at(-1) ?? null);
  readonly measurement = $derived(this.judged?.measurement ?? null);
  /** The judged trace, referred to 50 ohm. */
  readonly measured = $derived(this.judged?.network ?? null);
  readonly simulated = $derived(this.simulation.current.network);

  /** The limits follow the board when its band changes. */
  setBoard(board: Board): void {
    const [from, to] = [bandOf(this.board), bandOf(board)];
    if (from.startHz !== to.startHz || from.stopHz !== to.stopHz) {
      this.mask = returnLossMask(to);
      this.simulation.chosenGrid = null;
    }
    this.board = board;
  }

  /** Shows a finished sweep in place of the one before, and judges it. */
  showSweep(measurement: Measurement): void {
    const live = this.traces.find((trace) => trace.live);
    this.partialSweep = null;
    if (!live) return this.#append(measurement, true);
    this.changeTrace(live.id, { measurement, network: renormalise(measurement.network), visible: true });
    this.judge(live.id);
  }

  /** Lays a trace over the others, and judges it. The virtual analyser's last sweep makes way for real data. */
  addTrace(trace: Network | Measurement): void {
    const measurement = 'network' in trace ? trace : { network: trace };
    const practice = this.traces.find(({ live, network }) => live && network.origin.kind === 'virtual');
    if (practice && measurement.network.origin.kind !== 'virtual') this.changeTrace(practice.id, { visible: false });
    this.#append(measurement, false);
  }

  restoreTraces(traces: SessionTraces['traces']): void {
    this.traces = traces.map(({ judged, ...trace }) => {
      if (judged) this.judge(this.#nextId);
      return { ...trace, id: this.#nextId++, network: renormalise(trace.measurement.network) };
    });
    this.restored = traces.length > 0;
  }

  changeTrace(id: number, changes: Partial<Omit<Trace, 'id'>>): void {
    this.traces = this.traces.map((trace) => (trace.id === id ? { ...trace, ...changes } : trace));
  }

  /** Offers to undo it. */
  removeTraces(gone: readonly Trace[]): void {
    this.traces = this.traces.filter((trace) => !gone.some(({ id }) => id === trace.id));
    const undo = (): void => {
      const back = gone.map((trace) => ({ ...trace, live: false }));
      this.traces = [...this.traces, ...back].sort((a, b) => a.id - b.id);
    };
    const what = gone.length === 1 ? `"${gone[0].network.origin.label}"` : `${gone.length} traces`;
    this.notify(`Took ${what} off the chart.`, { action: { label: 'Undo', run: undo } });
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
    while (style === SIMULATED_STYLE || this.traces.some((trace) => trace.style === style)) style++;
    const id = this.#nextId++;
    this.traces = [
      ...this.traces,
      { id, measurement, network: renormalise(measurement.network), style, visible: true, live },
    ];
    this.judge(id);
  }
}

export const workbench = new Workbench();
