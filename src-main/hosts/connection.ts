import { toFailure } from '#api/failure.ts';
import { decodePageMessage, encodeMessage, type BackendMessage } from '#api/wire.ts';
import type { JobControl } from '#base/jobs/job-control.ts';

/** Answers a call just as a page sent it, so it must check both the method and the input. */
export type Dispatch = (method: string, input: unknown, control: Required<JobControl<unknown>>) => Promise<unknown>;

export interface Connection {
  /** Throws if the text is not a message, and the host should then drop the page. */
  receive(text: string): void;
  /** The page has gone: cancels its calls. */
  close(): void;
}

/** Serves one page, over anything that carries text both ways. */
export function serveConnection(dispatch: Dispatch, send: (text: string) => void): Connection {
  const running = new Map<number, AbortController>();

  async function answer(id: number, method: string, input: unknown): Promise<void> {
    const job = new AbortController();
    running.set(id, job);
    const reply = (message: BackendMessage): void => {
      if (running.get(id) === job) send(encodeMessage(message));
    };
    const fail = (error: unknown): void => reply({ kind: 'failure', id, failure: toFailure(error) });
    const onUpdate = (value: unknown): void => {
      try {
        reply({ kind: 'update', id, value });
      } catch (error) {
        // Updates come from timers and events, where a throw would end the whole process.
        fail(error);
        job.abort();
      }
    };
    try {
      reply({ kind: 'result', id, value: await dispatch(method, input, { signal: job.signal, onUpdate }) });
    } catch (error) {
      fail(error);
    } finally {
      running.delete(id);
    }
  }

  return {
    receive(text) {
      const message = decodePageMessage(text);
      if (message.kind === 'cancel') running.get(message.id)?.abort();
      else if (running.has(message.id)) throw new Error(`Call ${message.id} is already running.`);
      else void answer(message.id, message.method, message.input);
    },
    close() {
      const jobs = [...running.values()];
      running.clear();
      for (const job of jobs) job.abort();
    },
  };
}
