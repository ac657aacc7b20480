/** A failure that the user can act on. Its message is one line: the cause, then the remedy. */
export class UserError extends Error {
  override readonly name: string = 'UserError';

  constructor(
    /** Stable and dotted, such as `port.busy`, for programs and tests. */
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
