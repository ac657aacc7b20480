import type { z } from 'zod';
import { messageOf, UserError } from './user-error.ts';

/** Checks outside data against a schema. `what` names it in the message, as in "The design file". */
export function validate<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const place = path.length > 0 ? ` at ${path.join('.')}` : '';
  throw new UserError('input.invalid', `${what} is not valid${place}: ${message}. Correct it and try again.`);
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const cause = messageOf(error).replace(/\s+/g, ' ');
    throw new UserError(
      'input.json',
      `${what} is not valid JSON (${cause}). Check that it is the right file, and whole.`,
    );
  }
}

/** Refuses a stored format from a later release rather than misread it. */
export function refuseNewerVersion(value: unknown, newestKnown: number, what: string): void {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > newestKnown) {
    throw new UserError(
      'input.newer-version',
      `${what} has format version ${version}, and this release reads up to ${newestKnown}. Update Filtenna Bench.`,
    );
  }
}
