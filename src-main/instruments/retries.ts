import { throwIfCancelled } from '#base/jobs/job-control.ts';
import { UserError } from '#base/user-error.ts';

const TRIES = 3;
/** The time that faults may cost one sweep. With one last try and the handing back, it fails within 15 s. */
const TROUBLE_BUDGET_MS = 8500;
/** How long an instrument that has taken a command may work on it in silence. Handing back is then brief. */
const PATIENCE_MS = 12_500;
const ANSWER_MS = 2000;
/** A long sweep earns back this share of its good time, so that rare faults do not add up to a failure. */
const FORGIVEN_SHARE = 0.05;

export const OTHER_PROGRAMS = 'Close any other program that uses the analyser';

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
  /** A later one, for a reply that may only be slow. */
  readonly patientDeadline: number;
  readonly isRetry: boolean;
  readonly signal?: AbortSignal;
  /** The instrument was slower than usual by this much, but at work. The deadlines move, and it is not held against it. */
  readonly excuse: (ms: number) => void;
}

/** One try outside any budget, as for handing back. */
export function briefAttempt(ms: number): Attempt {
  const deadline = performance.now() + ms;
  return { idleMs: ms, deadline, patientDeadline: deadline, isRetry: false, excuse() {} };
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
      let excusedMs = 0;
      const deadlineWithin = (budgetMs: number): number => began + excusedMs + Math.max(idleMs, budgetMs - this.lostMs);
      const attempt: Attempt = {
        idleMs,
        get deadline() {
          return deadlineWithin(TROUBLE_BUDGET_MS);
        },
        get patientDeadline() {
          return deadlineWithin(PATIENCE_MS);
        },
        isRetry: tries > 1,
        signal: this.signal,
        excuse: (ms) => void (excusedMs += Math.max(0, ms)),
      };
      try {
        const result = await work(attempt);
        this.lostMs = Math.max(0, this.lostMs - FORGIVEN_SHARE * (performance.now() - began));
        return result;
      } catch (error) {
        if (!(error instanceof BadReply)) throw error;
        this.lostMs += Math.max(0, performance.now() - began - excusedMs);
        if (tries === TRIES || this.lostMs + idleMs > TROUBLE_BUDGET_MS + ANSWER_MS) throw this.failure(error);
      }
    }
  }

  private failure(error: BadReply): UserError {
    const what = `The analyser on ${this.port} ${error.message}`;
    return error instanceof NoReply
      ? new UserError(
          'instrument.silent',
          `${what}. If much averaging or a narrow bandwidth is set on it, turn that down. ${OTHER_PROGRAMS}, check its cable, and switch it off and on.`,
        )
      : new UserError(
          'instrument.garbled',
          `${what}, also when asked again. ${OTHER_PROGRAMS}, or try another USB cable or port.`,
        );
  }
}
