import { fromFailure } from '#api/failure.ts';
import { decodeBackendMessage, encodeMessage } from '#api/wire.ts';
import { cancelledError, throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import type { UserError } from '#base/user-error.ts';

export interface Client {
  readonly call: (method: string, input: unknown, control?: JobControl<unknown>) => Promise<unknown>;
  readonly receive: (text: string) => void;
  /** Fails every call, now and from now on. */
  readonly lose: (error: UserError) => void;
}

interface Waiting {
  readonly resolve: (value: unknown) => void;
  readonly reject: (error: UserError) => void;
  readonly onUpdate?: (update: unknown) => void;
}

/** The page's end of a connection, over anything that carries text both ways. */
export function createClient(send: (text: string) => void): Client {
  const waiting = new Map<number, Waiting>();
  let lastId = 0;
  let loss: UserError | undefined;

  return {
    async call(method, input, { signal, onUpdate } = {}) {
      if (loss) throw loss;
      throwIfCancelled(signal);
      const id = ++lastId;
      const cancel = (): void => {
        send(encodeMessage({ kind: 'cancel', id }));
        waiting.get(id)?.reject(cancelledError());
        waiting.delete(id);
      };
      signal?.addEventListener('abort', cancel);
      try {
        return await new Promise((resolve, reject) => {
          waiting.set(id, { resolve, reject, onUpdate });
          send(encodeMessage({ kind: 'call', id, method, input }));
        });
      } finally {
        waiting.delete(id);
        signal?.removeEventListener('abort', cancel);
      }
    },
    receive(text) {
      const message = decodeBackendMessage(text);
      const caller = waiting.get(message.id);
      if (message.kind === 'failure') caller?.reject(fromFailure(message.failure));
      else if (message.kind === 'result') caller?.resolve(message.value);
      else caller?.onUpdate?.(message.value);
    },
    lose(error) {
      loss = error;
      for (const caller of waiting.values()) caller.reject(error);
    },
  };
}
