import { EventEmitter, once } from 'node:events';
import type { InstrumentState } from '#api/instruments-api.ts';
import type { InstrumentInfo, PortInfo } from '#measurement/instruments/instrument.ts';
import { cancelledError, throwIfCancelled } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import type { Analyser } from './analyser.ts';

const RECONNECT_MS = 1000;

/** How a connection reaches the machine. */
export interface Ports {
  list(): Promise<readonly PortInfo[]>;
  connect(port: string, signal: AbortSignal): Promise<Analyser>;
}

/** Whether an error means that the instrument has gone, rather than that one sweep went wrong. */
export const isLoss = (error: unknown): boolean =>
  error instanceof UserError && ['instrument.lost', 'instrument.silent'].includes(error.code);

/** The app's one instrument. It runs one job at a time, and picks a lost instrument up again when it returns. */
export class Connection extends EventEmitter<{ change: [] }> {
  status: InstrumentState['status'] = 'none';
  instrument?: InstrumentInfo;
  private analyser?: Analyser;
  /** The ports as they were at connecting, to recognise the instrument if it comes back under another name. */
  private portsThen: readonly PortInfo[] = [];
  private job?: AbortController;
  private queue: Promise<unknown> = Promise.resolve();
  private recovery?: AbortController;

  constructor(private readonly ports: Ports) {
    super();
  }

  connect(port: string, signal?: AbortSignal): Promise<InstrumentInfo> {
    return this.exclusively(signal, async (signal) => {
      await this.release();
      this.change('connecting');
      try {
        this.portsThen = await this.ports.list();
        return this.adopt(await this.ports.connect(port, signal));
      } catch (error) {
        this.change('none');
        throw error;
      }
    });
  }

  disconnect(): Promise<void> {
    return this.exclusively(undefined, () => this.release());
  }

  /** Runs a job, ending the one before. The instrument is handed back afterwards, whatever happened. */
  run<T>(signal: AbortSignal | undefined, job: (signal: AbortSignal) => Promise<T>): Promise<T> {
    return this.exclusively(signal, async (signal) => {
      try {
        return await job(signal);
      } finally {
        await this.analyser?.handBack();
      }
    });
  }

  /** For a job: works with the instrument, and notices if it has gone. */
  async use<T>(work: (analyser: Analyser) => Promise<T>): Promise<T> {
    const { analyser } = this;
    if (!analyser) {
      throw this.status === 'lost'
        ? new UserError(
            'instrument.lost',
            'The analyser is not there. Check its cable: it is picked up when it returns.',
          )
        : new UserError('instrument.none', 'No analyser is connected. Connect one first.');
    }
    try {
      return await work(analyser);
    } catch (error) {
      if (isLoss(error)) await this.lose(analyser);
      throw error;
    }
  }

  async whileLost(signal: AbortSignal): Promise<void> {
    while (this.status === 'lost') await once(this, 'change', { signal }).catch(() => Promise.reject(cancelledError()));
  }

  private exclusively<T>(outer: AbortSignal | undefined, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
    this.job?.abort();
    this.job = new AbortController();
    const signal = outer ? AbortSignal.any([outer, this.job.signal]) : this.job.signal;
    const result = this.queue.then(() => work(signal));
    this.queue = result.catch(() => {});
    return result;
  }

  private adopt(analyser: Analyser): InstrumentInfo {
    this.analyser = analyser;
    void analyser.whenLost.then(() => this.lose(analyser));
    this.change('connected', analyser.info);
    return analyser.info;
  }

  private async release(): Promise<void> {
    const { analyser } = this;
    this.recovery?.abort();
    this.analyser = undefined;
    await analyser?.close();
    this.change('none');
  }

  private async lose(analyser: Analyser): Promise<void> {
    if (analyser !== this.analyser) return;
    this.analyser = undefined;
    this.recovery = new AbortController();
    const { signal } = this.recovery;
    this.change('lost', analyser.info);
    await analyser.close();
    // LibreVNA-GUI serves one client, so coming back unasked would throw out whichever program took our place.
    if (analyser.info.protocol !== 'scpi') this.recoverSoon(analyser.info, signal);
  }

  private recoverSoon(lost: InstrumentInfo, signal: AbortSignal): void {
    const retry = (): void => {
      if (!signal.aborted) this.recover(lost, signal).catch(() => this.recoverSoon(lost, signal));
    };
    setTimeout(retry, RECONNECT_MS).unref();
  }

  private async recover(lost: InstrumentInfo, signal: AbortSignal): Promise<void> {
    const ports = await this.ports.list();
    const usbId = this.portsThen.find(({ port }) => port === lost.port)?.usbId;
    const isNew = ({ port }: PortInfo): boolean => !this.portsThen.some((old) => old.port === port);
    const renamed = ports.find((port) => usbId !== undefined && port.usbId === usbId && isNew(port));
    const isBack = ports.some((port) => port.port === lost.port && port.usbId === usbId);
    // Another USB device may have taken the name, and must not be probed.
    if (usbId !== undefined && !isBack && !renamed) return this.recoverSoon(lost, signal);
    const analyser = await this.ports.connect(isBack || !renamed ? lost.port : renamed.port, signal);
    if (signal.aborted) await analyser.close();
    throwIfCancelled(signal);
    this.portsThen = ports;
    this.adopt(analyser);
  }

  private change(status: Connection['status'], instrument?: InstrumentInfo): void {
    this.status = status;
    this.instrument = instrument;
    this.emit('change');
  }
}
