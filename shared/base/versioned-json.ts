import type { z } from 'zod';
import { findUnknownKeys, type UnknownKey } from './unknown-keys.ts';
import { messageOf, UserError } from './user-error.ts';

/** Takes a sentence about something that was read but not as written. */
export type Warn = (warning: string) => void;

const MOST_KEYS_NAMED = 8;

/** Checks outside data against a schema. `what` names it in the message, as in "The design file". */
export function validate<T>(schema: z.ZodType<T>, value: unknown, what: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  throw invalid(result.error, what);
}

/** `validate` for a file that people edit: a key that would be dropped is named, with the one that was probably meant. */
export function validateFile<T>(schema: z.ZodType<T>, value: unknown, what: string, warn?: Warn): T {
  const result = schema.safeParse(value);
  if (result.success && !warn) return result.data;
  const unknown = findUnknownKeys(schema, value, result.data);
  const named = `${unknown.length > 1 ? 'unknown keys' : 'an unknown key'}: ${listKeys(unknown)}`;
  if (!result.success) throw invalid(result.error, what, unknown.length > 0 ? ` It has ${named}.` : '');
  if (unknown.length > 0) warn?.(`${what} has ${named}. ${unknown.length > 1 ? 'They were' : 'It was'} ignored.`);
  return result.data;
}

function invalid({ issues: [{ path, message }] }: z.ZodError, what: string, hint = ''): UserError {
  const place = path.length > 0 ? ` at ${path.join('.')}` : '';
  const text = `${what} is not valid${place}: ${message}.${hint} Correct it and try again.`;
  return new UserError('input.invalid', text.replace(/\p{Cc}/gu, ' '));
}

function listKeys(keys: readonly UnknownKey[]): string {
  const named = keys.slice(0, MOST_KEYS_NAMED).map(({ key, place, meant }) => {
    const shown = key.slice(0, 60).replace(/\p{C}/gu, ' ');
    return `"${shown}"${place && ` in ${place}`}${meant ? ` (did you mean "${meant}"?)` : ''}`;
  });
  return named.join(', ') + (keys.length > named.length ? ` and ${keys.length - named.length} more` : '');
}

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    const lineAt = (_: string, position: string): string =>
      `on line ${
        text
          .slice(0, Number(position) + 1)
          .trimEnd()
          .split('\n').length
      }`;
    const cause = messageOf(error)
      .replace(/\s+/g, ' ')
      .replace(/(?:in JSON )?at position (\d+).*/, lineAt);
    throw new UserError(
      'input.json',
      `${what} is not valid JSON (${cause}). Check that it is the right file, whole, and free of comments and trailing commas.`,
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
