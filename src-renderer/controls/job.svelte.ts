import { isCancellation, type JobControl, type Progress } from '#base/jobs/job-control.ts';
import { messageOf } from '#base/user-error.ts';

/** The state of one piece of cancellable work, for a panel to show. A new run cancels the one before. */
export class Job<Update = Progress> {
  running = $state(false);
  progress = $state.raw<Update | null>(null);
  /** Why the last run failed. Cancelling is not a failure. */
  error = $state<string | null>(null);
  #current: AbortController | null = null;

  /** Never rejects: it gives undefined when the work failed or was cancelled. */
  async run<T>(work: (control: Required<JobControl<Update>>) => Promise<T>): Promise<T | undefined> {
    this.cancel();
    const controller = new AbortController();
    const { signal } = controller;
    this.#current = controller;
    this.running = true;
    const onUpdate = (update: Update): void => {
      if (this.#current === controller) this.progress = update;
    };
    try {
      const result = await work({ signal, onUpdate });
      return signal.aborted ? undefined : result;
    } catch (error) {
      if (!signal.aborted && !isCancellation(error)) this.error = messageOf(error);
      return undefined;
    } finally {
      if (this.#current === controller) this.#rest();
    }
  }

  /** Also clears the last error. */
  readonly cancel = (): void => {
    this.#current?.abort();
    this.error = null;
    this.#rest();
  };

  #rest(): void {
    this.#current = null;
    this.running = false;
    this.progress = null;
  }
}
