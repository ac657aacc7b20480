import type { InstrumentState, LiveUpdate } from '#api/instruments-api.ts';
import type { Measurement } from '#measurement/calibration/measurement.ts';
import { VIRTUAL_PORT } from '#measurement/instruments/instrument.ts';
import { overwriteSweep } from '#measurement/instruments/overwrite-sweep.ts';
import type { SweepPlan } from '#measurement/instruments/sweep.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import { withOrigin } from '#rf/network.ts';
import { call, saveFile } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { SweepForm } from './sweep-form.svelte.ts';

type Control = Required<JobControl<LiveUpdate>>;

const UNCONNECTED: InstrumentState = { ports: [], status: 'none', attached: 'board' };

/** Names the board on the Bench in the sweep, and so in its exports. */
function ofThisBoard(measurement: Measurement): Measurement {
  const { network } = measurement;
  const design = network.origin.kind === 'virtual' ? workbench.board.name : workbench.archiveContext().board?.name;
  return { ...measurement, network: withOrigin(network, { design }) };
}

/** The page's side of the instrument: what is connected, and what it is doing. */
class Instruments {
  state = $state.raw(UNCONNECTED);
  readonly form = new SweepForm(() => this.state.instrument);
  readonly job = new Job<LiveUpdate>();
  #activity = $state<'connect' | 'sweep' | 'live'>('connect');
  #failureCode = $state<string>();
  #pickedPort = $state<string>();
  /** The newest whole sweep of live mode. In between, the chart shows parts of two. */
  #lastLive = $state.raw<Measurement>();

  readonly activity = $derived(this.job.running ? this.#activity : undefined);
  readonly live = $derived(this.activity === 'live');
  readonly canHold = $derived(this.live && this.#lastLive !== undefined);

  /** Why the last job failed, where that was the instrument going away: its cable, or its silence. */
  readonly loss = $derived.by(() => {
    if (!this.job.error) return undefined;
    return this.#failureCode === 'instrument.lost'
      ? 'cable'
      : this.#failureCode === 'instrument.silent'
        ? 'silence'
        : undefined;
  });

  /** Whether the last job failed in talking to the instrument, so that a transcript would show why. */
  readonly hasDriverFailure = $derived(
    this.job.error !== null && /^instrument\.(?!lost|none)/.test(this.#failureCode ?? ''),
  );

  get plan(): SweepPlan {
    return this.form.plan;
  }

  /** The port in the picker. */
  get port(): string {
    const { instrument, ports } = this.state;
    return this.#pickedPort ?? instrument?.port ?? ports.find(({ kind }) => kind === 'analyser')?.port ?? VIRTUAL_PORT;
  }

  set port(port: string) {
    this.#pickedPort = port;
  }

  get isConnectedToPort(): boolean {
    return this.state.status === 'connected' && this.state.instrument?.port === this.port;
  }

  /** Follows the backend until the signal is aborted. A first start sweeps the virtual analyser, as a demonstration. */
  watch(signal: AbortSignal): void {
    let isFirst = true;
    const onUpdate = (state: InstrumentState): void => {
      const before = this.state;
      this.state = state;
      if (isFirst && !workbench.restored && state.status === 'none' && workbench.boardUse === 'example')
        void this.#demonstrate();
      isFirst = false;
      this.#offerNewAnalyser(before);
    };
    call('instruments.watch', {}, { signal, onUpdate }).catch((error: unknown) => {
      this.state = { ...UNCONNECTED, ports: this.state.ports };
      workbench.reportError(error);
    });
  }

  readonly connect = (): Promise<void> => this.#run('connect', ({ signal }) => this.#connectTo(this.port, signal));

  readonly disconnect = (): Promise<void> => {
    this.#pickedPort = this.port;
    return this.#run('connect', () => call('instruments.disconnect', {}));
  };

  /** One sweep, which is archived. It connects first if need be. */
  readonly sweep = (): Promise<void> => this.#run('sweep', (control) => this.#sweepOnce(control, true));

  readonly toggleLive = (): void => (this.live ? this.cancel() : void this.#startLive());

  readonly cancel = (): void => {
    this.job.cancel();
    this.#settleChart();
  };

  /** Freezes the newest whole live sweep as a trace of its own, and archives it. Live mode goes on. */
  readonly hold = async (): Promise<void> => {
    const measurement = this.#lastLive;
    if (!measurement) return;
    const { label, time } = measurement.network.origin;
    const held = withOrigin(measurement.network, {
      label: `${label}, held ${new Date(time ?? '').toLocaleTimeString('en-GB')}`,
    });
    workbench.addTrace({ ...measurement, network: held });
    await call('archive.add', { ...workbench.archiveContext(this.state.instrument?.virtual), measurement }).catch(
      workbench.reportError,
    );
  };

  readonly saveTranscript = (): Promise<unknown> =>
    call('instruments.transcript', {})
      .then((text) => saveFile('analyser-transcript.jsonl', text))
      .catch(workbench.reportError);

  changePlan(changes: Partial<SweepPlan>): void {
    this.form.change(changes);
    if (this.live && !this.form.problem) void this.#startLive();
  }

  #demonstrate(): Promise<void> {
    this.port = VIRTUAL_PORT;
    return this.#run('sweep', (control) => this.#sweepOnce(control, false));
  }

  #offerNewAnalyser(before: InstrumentState): void {
    const { ports, instrument } = this.state;
    const fresh = ports.find(({ kind, port }) => kind === 'analyser' && !before.ports.some((old) => old.port === port));
    if (!fresh || (instrument && !instrument.virtual)) return;
    const run = (): Promise<void> => this.#run('connect', ({ signal }) => this.#connectTo(fresh.port, signal));
    workbench.notify(`Found a ${fresh.label}.`, { action: { label: 'Connect', run } });
  }

  async #run(activity: 'connect' | 'sweep' | 'live', work: (control: Control) => Promise<void>): Promise<void> {
    this.#settleChart();
    this.#activity = activity;
    await this.job.run((control) =>
      work(control).catch((error: unknown) => {
        if (!control.signal.aborted) this.#failureCode = error instanceof UserError ? error.code : undefined;
        throw error;
      }),
    );
    if (!this.job.running) this.#settleChart();
  }

  /** Leaves only whole sweeps on the chart. */
  #settleChart(): void {
    if (this.#lastLive) workbench.showSweep(this.#lastLive);
    this.#lastLive = undefined;
    workbench.partialSweep = null;
  }

  async #connectTo(port: string, signal: AbortSignal): Promise<void> {
    this.port = port;
    await call('instruments.connect', { port }, { signal });
    // From here the picker follows the instrument, which may come back under another name.
    this.#pickedPort = undefined;
  }

  /** Gives the name of the board that a virtual analyser now sweeps. */
  async #prepare(signal: AbortSignal): Promise<string> {
    if (!this.isConnectedToPort) await this.#connectTo(this.port, signal);
    const { board } = workbench;
    if (this.state.instrument?.virtual) await call('instruments.attach', { board });
    return board.name;
  }

  async #sweepOnce(control: Control, archives: boolean): Promise<void> {
    const { signal } = control;
    const attachedName = await this.#prepare(signal);
    const onUpdate = (update: LiveUpdate): void => {
      control.onUpdate(update);
      if (update.provisional && !signal.aborted) workbench.partialSweep = update.provisional;
    };
    const request = {
      plan: this.plan,
      keep: archives ? workbench.archiveContext(this.state.instrument?.virtual) : undefined,
    };
    const { measurement, archiveProblem } = await call('instruments.sweep', request, { signal, onUpdate });
    // The demonstration must not push aside a file that was opened while it ran.
    if (!archives && workbench.boardUse === 'none') return;
    if (measurement.network.origin.kind === 'virtual' && workbench.board.name !== attachedName) return;
    workbench.showSweep(ofThisBoard(measurement));
    if (archiveProblem)
      workbench.notify(`The sweep is on the chart, but was not archived. ${archiveProblem}`, { kind: 'warning' });
  }

  #startLive(): Promise<void> {
    return this.#run('live', async (control) => {
      const { signal } = control;
      await this.#prepare(signal);
      const onUpdate = (update: LiveUpdate): void => {
        control.onUpdate(update);
        if (!signal.aborted) this.#showLive(update);
      };
      await call('instruments.live', { plan: this.plan }, { signal, onUpdate });
    });
  }

  #showLive({ measurement, provisional }: LiveUpdate): void {
    if (measurement) workbench.showSweep((this.#lastLive = ofThisBoard(measurement)));
    if (!provisional) return;
    const mixed = this.#lastLive && overwriteSweep(this.#lastLive.network, provisional);
    if (mixed) workbench.showSweep({ network: mixed, settings: this.#lastLive?.settings });
    else workbench.partialSweep = provisional;
  }
}

export const instruments = new Instruments();
