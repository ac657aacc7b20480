import { productVersion } from '../../storage/folders.ts';
import { bytesEntry, TRANSCRIPT_FORMAT, type TranscriptEntry } from './format.ts';
import { failureOutcome, type Outcome } from './outcomes.ts';

/** Of a long transcript the start is kept, which identifies the instrument, and the end, which holds the trouble. */
const KEPT_CHARACTERS = { head: 1e6, tail: 4e6 };

/** Every byte to and from an instrument with its time, among the calls that caused them. One JSON object to a line. */
export class Transcript {
  private readonly began = { time: new Date().toISOString(), ms: Math.round(performance.now()) };
  private readonly head: string[] = [];
  private tail: string[] = [];
  private readonly size = { head: 0, tail: 0 };
  private gap?: string;

  constructor(
    private readonly virtual = false,
    private readonly kept = KEPT_CHARACTERS,
  ) {}

  add(entry: TranscriptEntry, atMs = Math.round(performance.now())): void {
    const ms = atMs - this.began.ms;
    const line = JSON.stringify({ ms, ...entry });
    const part = this.size.head < this.kept.head ? 'head' : 'tail';
    this[part].push(line);
    this.size[part] += line.length;
    if (this.size.tail <= 2 * this.kept.tail) return;
    let dropped = 0;
    while (this.size.tail > this.kept.tail) this.size.tail -= this.tail[dropped++].length;
    this.tail = this.tail.slice(dropped);
    this.gap ??= JSON.stringify({ ms, event: 'gap' });
  }

  addBytes(direction: 'sent' | 'received', bytes: Buffer, atMs: number): void {
    this.add(bytesEntry(direction, bytes), atMs);
  }

  /** Records a call, any cancelling of it, and how it ended. */
  async during<T>(
    call: TranscriptEntry,
    work: () => Promise<T>,
    outcomeOf: (result: T) => Outcome,
    signal?: AbortSignal,
  ): Promise<T> {
    const onCancel = (): void => this.add({ event: 'cancelled' });
    this.add(call);
    if (signal?.aborted) onCancel();
    signal?.addEventListener('abort', onCancel);
    try {
      const result = await work();
      this.add({ outcome: outcomeOf(result) });
      return result;
    } catch (error) {
      this.add({ outcome: failureOutcome(error) });
      throw error;
    } finally {
      signal?.removeEventListener('abort', onCancel);
    }
  }

  text(): string {
    const { platform, arch, versions } = process;
    const header = JSON.stringify({
      ...TRANSCRIPT_FORMAT,
      release: productVersion(),
      system: `${platform} ${arch}, Node.js ${versions.node}`,
      time: this.began.time,
      virtual: this.virtual,
    });
    return [header, ...this.head, ...(this.gap ? [this.gap] : []), ...this.tail, ''].join('\n');
  }
}
