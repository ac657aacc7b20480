import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';

const TRIES = 3;
/** The time that faults may cost one sweep. With one last try and the handing back, it fails within 15 s. */
const TROUBLE_BUDGET_MS = 8500;
const ANSWER_MS = 2000;
/** A long sweep earns back this share of its good time, so that rare faults do not add up to a failure. */
const FORGIVEN_SHARE = 0.05;

/** A reply that cannot be trusted. Asking again may cure it. The message completes "The analyser ...". */
export class BadReply extends Error {}

export class NoReply extends BadReply {
  constructor() {
    super('stopped answering');
  }
}

/** The limits of one try. */
export interface Attempt {
  /** How long silence is normal. */
  readonly idleMs: number;
  /** The `performance.now()` at which to give up. */
  readonly deadline: number;
  readonly isRetry: boolean;
  readonly signal?: AbortSignal;
}

/** Bounds the retries of one sweep, or of one identification, in number and in time. */
export class Retries {
  private lostMs = 0;

  constructor(
    private readonly port: string,
    private readonly signal?: AbortSignal,
  ) {}

  /** `busyMs` is how long the instrument should need. */
  async run<T>(work: (attempt: Attempt) => Promise<T>, busyMs = 0): Promise<T> {
    const idleMs = ANSWER_MS + 3 * busyMs;
    for (let tries = 1; ; tries++) {
      throwIfCancelled(this.signal);
      const began = performance.now();
      const deadline = began + Math.max(idleMs, TROUBLE_BUDGET_MS - this.lostMs);
      try {
        const result = await work({ idleMs, deadline, isRetry: tries > 1, signal: this.signal });
        this.lostMs = Math.max(0, this.lostMs - FORGIVEN_SHARE * (performance.now() - began));
        return result;
      } catch (error) {
        if (!(error instanceof BadReply)) throw error;
        this.lostMs += performance.now() - began;
        if (tries === TRIES || this.lostMs + idleMs > TROUBLE_BUDGET_MS + ANSWER_MS) throw this.failure(error);
      }
    }
  }

  private failure(error: BadReply): UserError {
    const what = `The analyser on ${this.port} ${error.message}`;
    return error instanceof NoReply
      ? new UserError('instrument.silent', `${what}. Check its cable, switch it off and on, and try again.`)
      : new UserError('instrument.garbled', `${what}, also when asked again. Try another USB cable or port.`);
  }
}
