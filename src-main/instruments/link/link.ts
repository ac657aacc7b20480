import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';
import type { Transcript } from '../transcript/transcript.ts';
import type { ByteStream, OpenStream } from './byte-stream.ts';

const QUIET_MS = 50;
const DRAIN_LIMIT_MS = 2000;

export interface Wait {
  /** Give up when nothing has arrived for this long. */
  readonly idleMs?: number;
  /** Give up at this `performance.now()`, even if bytes still arrive. */
  readonly deadline: number;
  readonly signal?: AbortSignal;
}

/** A byte stream that can be waited on, never without a deadline. Bytes are held as Latin-1 text, one to a character. */
export class Link {
  /** What has arrived and has not been taken. */
  received = '';
  /** Resolves when the other end goes away. */
  readonly whenLost: Promise<void>;
  /**
   * When bytes last went and came. Drivers take their pace from these alone, because a transcript holds the same times,
   * and so its replay makes the same choices.
   */
  sentAtMs = 0;
  heardAtMs = 0;
  private stream?: ByteStream;
  private markLost = (): void => {};
  private wake = (): void => {};

  private constructor(
    readonly port: string,
    readonly transcript?: Transcript,
  ) {
    this.whenLost = new Promise((resolve) => (this.markLost = resolve));
  }

  static async open(port: string, openStream: OpenStream, transcript?: Transcript): Promise<Link> {
    const link = new Link(port, transcript);
    link.stream = await openStream({
      onData(bytes) {
        link.heardAtMs = Math.round(performance.now());
        transcript?.addBytes('received', bytes, link.heardAtMs);
        link.received += bytes.toString('latin1');
        link.wake();
      },
      onLost() {
        if (link.isOpen) transcript?.add({ event: 'lost' });
        void link.close().then(link.markLost);
      },
    });
    return link;
  }

  get isOpen(): boolean {
    return this.stream !== undefined;
  }

  send(data: string | readonly number[]): void {
    if (!this.stream) return;
    const bytes = typeof data === 'string' ? Buffer.from(data, 'latin1') : Buffer.from(data);
    this.sentAtMs = Math.round(performance.now());
    this.transcript?.addBytes('sent', bytes, this.sentAtMs);
    this.stream.write(bytes);
  }

  take(count = this.received.length): string {
    const taken = this.received.slice(0, count);
    this.received = this.received.slice(count);
    return taken;
  }

  /** Whether `isComplete` became true in time. Throws if the link is lost first. */
  async waitFor(
    isComplete: (received: string) => boolean,
    { idleMs = Infinity, deadline, signal }: Wait,
  ): Promise<boolean> {
    while (!isComplete(this.received)) {
      throwIfCancelled(signal);
      if (!this.isOpen) {
        throw new UserError(
          'instrument.lost',
          `The connection to the analyser on ${this.port} was lost. Check its cable and its power, then try again.`,
        );
      }
      const waitMs = Math.min(idleMs, deadline - performance.now());
      if (waitMs <= 0 || !(await this.nextEvent(waitMs, signal))) return false;
    }
    return true;
  }

  async untilQuiet(): Promise<void> {
    await this.waitFor(() => false, { idleMs: QUIET_MS, deadline: performance.now() + DRAIN_LIMIT_MS });
  }

  /** Flushing a port is not enough: what the instrument itself has buffered arrives afterwards. */
  async drain(): Promise<void> {
    await this.untilQuiet();
    this.take();
  }

  async close(): Promise<void> {
    const { stream } = this;
    this.stream = undefined;
    this.wake();
    await stream?.close();
  }

  private nextEvent(waitMs: number, signal?: AbortSignal): Promise<boolean> {
    return new Promise((resolve) => {
      const finish = (happened: boolean): void => {
        clearTimeout(timer);
        signal?.removeEventListener('abort', this.wake);
        resolve(happened);
      };
      const timer = setTimeout(() => finish(false), waitMs);
      this.wake = () => finish(true);
      signal?.addEventListener('abort', this.wake);
    });
  }
}
