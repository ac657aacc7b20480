import { UserError } from '../user-error.ts';

export interface Progress {
  /** From 0 to 1. */
  readonly fraction: number;
  readonly message: string;
  readonly secondsLeft?: number;
}

/** How the caller of long work cancels it and hears from it. */
export interface JobControl<Update = Progress> {
  readonly signal?: AbortSignal;
  readonly onUpdate?: (update: Update) => void;
}

export const cancelledError = (): UserError => new UserError('cancelled', 'Cancelled.');

export const isCancellation = (error: unknown): boolean => error instanceof UserError && error.code === 'cancelled';

export function throwIfCancelled(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw cancelledError();
}
