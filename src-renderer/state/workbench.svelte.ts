import type { Measurement } from '#measurement/calibration/measurement.ts';
import type { Envelope } from '#rf/envelope.ts';
import { SIMULATED_STYLE, TRACE_STYLES } from '#figures/chart/palette.ts';
import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import { usualMask } from '#analysis/compare/usual-limits.ts';
import type { ArchiveContext } from '#archive/entry.ts';
import { sameBoard } from '#board/filtenna/board-file.ts';
import { bandOf, type Board } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS, builtInBoard } from '#board/filtenna/built-in-designs.ts';
import type { BoardUse, Screen, SessionTraces } from '#api/desktop/session.ts';
import { isCancellation } from '#base/jobs/job-control.ts';
import { DEFAULT_LIMITS, type FabricationLimits } from '#board/rules/design-rules.ts';
import { formatBand } from '#rf/frequency.ts';
import { withOrigin, type Network } from '#rf/network.ts';
import { renormalise } from '#rf/renormalise.ts';
import { messageOf } from '#base/user-error.ts';
import { Limits } from './limits.svelte.ts';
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

/** What is on the bench: a board or none, the limits, and the traces with their roles. */
class Workbench {
  screen = $state<Screen>('bench');
  /** The Design screen's board. The Bench goes by `benchBoard`. */
  board = $state.raw<Board>(builtInBoard('model-1-tuned') ?? BUILT_IN_BOARDS[0]);
  boardUse = $state<BoardUse>('example');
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
  readonly simulation: Simulation = new Simulation(
    () => this.board,
    () => (this.measured?.origin.kind === 'virtual' ? null : this.measured),
  );
  readonly notices = new Notices();
  readonly maskChoice = new Limits(() => ({ board: this.benchBoard, traces: [this.measured, this.reference] }));
  #judgedId = $state(0);
  #simulationId = $state(0);
  #nextId = 1;

  /** The board that was swept; null when the user has only traces. */
  readonly benchBoard = $derived(this.boardUse === 'none' ? null : this.board);
  /** The trace that stands as the simulation, in place of the board's. */
  readonly simulationTrace = $derived(this.traces.find(({ id }) => id === this.#simulationId) ?? null);
  /** The trace that the verdict is about. */
  readonly judged = $derived.by(() => {
    const candidates = this.traces.filter((trace) => trace !== this.simulationTrace);
    return candidates.find(({ id }) => id === this.#judgedId) ?? candidates.at(-1) ?? null;
  });
  readonly measurement = $derived(this.judged?.measurement ?? null);
  /** The judged trace, referred to 50 ohm. */
  readonly measured = $derived(this.judged?.network ?? null);
  /** The curve of `board`. */
  readonly simulated = $derived(this.simulation.current.network);
  /** What the sweep is compared with: the trace that has that role, or else the curve of the board on the Bench. */
  readonly reference = $derived(this.simulationTrace?.network ?? (this.benchBoard && this.simulated));

  /** Empty while nothing says which band the board is for. Setting it counts as typing. */
  get mask(): LimitMask {
    return this.maskChoice.mask;
  }

  set mask(mask: LimitMask) {
    this.maskChoice.typed = mask;
  }

  /** The limits for the Design screen, whose board need not be on the Bench. */
  readonly boardMask = $derived.by(() => (this.benchBoard ? this.mask : usualMask(this.board, [])));

  /** What a sweep is archived with. A real sweep has nothing to do with a first start's example. */
  archiveContext(isVirtual = false): ArchiveContext {
    const typed = this.maskChoice.typed ?? undefined;
    const board = this.boardUse === 'example' && !isVirtual ? undefined : (this.benchBoard ?? undefined);
    return { board, simulated: this.simulationTrace?.network ?? (board && this.simulated) ?? undefined, mask: typed };
  }

  /** Puts a board on the Bench. Limits that were typed for another band make way for its own. */
  setBoard(board: Board): void {
    if (board.name !== this.board.name) this.dropVirtualSweep();
    const [from, to] = [bandOf(this.board), bandOf(board)];
    if (from.startHz !== to.startHz || from.stopHz !== to.stopHz) this.simulation.chosenGrid = null;
    const { maskChoice } = this;
    const { typed } = maskChoice;
    if (typed && maskChoice.areStaleFor(board, this.benchBoard)) {
      maskChoice.typed = null;
      const action = { label: 'Keep my limits', run: () => (this.mask = typed) };
      this.notify(`The limits now follow "${board.name}": ${formatBand(to)}.`, { action });
    }
    this.board = board;
    this.boardUse = 'chosen';
  }

  /** The virtual analyser swept the board that was on the Bench then, and that says nothing of another. */
  dropVirtualSweep(): void {
    this.traces = this.traces.filter(({ live, network }) => !live || network.origin.kind !== 'virtual');
  }

  /** Shows a finished sweep in place of the one before, and judges it. */
  showSweep(measurement: Measurement): void {
    this.partialSweep = null;
    this.notices.dismissThoseUntilSweep();
    this.#leaveExample(measurement.network);
    const live = this.traces.find((trace) => trace.live);
    if (!live) return void this.#append(measurement, true);
    this.changeTrace(live.id, { measurement, network: renormalise(measurement.network), visible: true });
    this.judge(live.id);
  }

  /** Lays a trace over the others, judges it and gives its id. The virtual analyser's last sweep makes way for real data. */
  addTrace(trace: Network | Measurement): number {
    const measurement = 'network' in trace ? trace : { network: trace };
    const practice = this.traces.find(({ live, network }) => live && network.origin.kind === 'virtual');
    if (practice && measurement.network.origin.kind !== 'virtual') this.changeTrace(practice.id, { visible: false });
    this.#leaveExample(measurement.network);
    return this.#append(measurement, false);
  }

  /**
   * Gives a trace the role of the simulation, or with null gives it back to the board. Nobody brings a simulation
   * of their own for a built-in design, so such a board leaves the Bench.
   */
  useAsSimulation(id: number | null): void {
    this.#simulationId = id ?? 0;
    if (id === null) return;
    this.changeTrace(id, { live: false, visible: true });
    if (BUILT_IN_BOARDS.some((design) => sameBoard(design, this.board))) this.boardUse = 'none';
  }

  restoreTraces(traces: SessionTraces['traces']): void {
    this.traces = traces.map(({ judged, isSimulation, ...trace }) => {
      if (judged) this.#judgedId = this.#nextId;
      if (isSimulation) this.#simulationId = this.#nextId;
      return { ...trace, id: this.#nextId++, network: renormalise(trace.measurement.network) };
    });
    this.restored = traces.length > 0;
  }

  changeTrace(id: number, changes: Partial<Omit<Trace, 'id'>>): void {
    this.traces = this.traces.map((trace) => (trace.id === id ? { ...trace, ...changes } : trace));
  }

  renameTrace(id: number, label: string): void {
    const trace = this.traces.find((one) => one.id === id);
    if (!trace) return;
    const measurement = { ...trace.measurement, network: withOrigin(trace.measurement.network, { label }) };
    this.changeTrace(id, { measurement, network: withOrigin(trace.network, { label }) });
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

  /** Choosing the simulation swaps the two roles. */
  judge(id: number): void {
    if (id === this.#simulationId) this.#simulationId = this.judged?.live ? 0 : (this.judged?.id ?? 0);
    this.#judgedId = id;
  }

  notify(message: string, options: NoticeOptions = {}): void {
    this.notices.add(message, options);
  }

  readonly reportError = (error: unknown): void => {
    if (!isCancellation(error)) this.notify(messageOf(error), { kind: 'error' });
  };

  /** The user's own data is never compared with a board that the user did not choose. */
  #leaveExample({ origin }: Network): void {
    if (this.boardUse !== 'example' || origin.kind === 'virtual') return;
    this.boardUse = 'none';
    this.dropVirtualSweep();
  }

  #append(measurement: Measurement, live: boolean): number {
    let style = 0;
    while (style === SIMULATED_STYLE || this.traces.some((trace) => trace.style === style)) style++;
    // With no board its colour is free, and is better than a colour twice.
    const isSpare = !this.benchBoard && this.traces.every((trace) => trace.style !== SIMULATED_STYLE);
    if (style >= TRACE_STYLES.length && isSpare) style = SIMULATED_STYLE;
    const id = this.#nextId++;
    this.traces = [
      ...this.traces,
      { id, measurement, network: renormalise(measurement.network), style, visible: true, live },
    ];
    this.judge(id);
    return id;
  }
}

export const workbench = new Workbench();
