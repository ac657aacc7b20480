import { messageOf, UserError } from '#base/user-error.ts';

/** An error in a form that crosses threads and processes. */
export interface Failure {
  readonly code: string;
  readonly message: string;
}

export const toFailure = (error: unknown): Failure => ({
  code: error instanceof UserError ? error.code : 'internal',
  message: messageOf(error),
});

export const fromFailure = ({ code, message }: Failure): UserError => new UserError(code, message);
