import { existsSync } from 'node:fs';
import { mkdir, readFile } from 'node:fs/promises';
import { basename, dirname } from 'node:path';
import type { z } from 'zod';
import { messageOf, UserError } from '#base/user-error.ts';
import { decodeFile } from '#base/text-encoding.ts';
import { parseJson, refuseNewerVersion, validate } from '#base/versioned-json.ts';
import { renamePatiently } from '../storage/passing-locks.ts';
import { fileError, writeUserFile } from '../storage/user-files.ts';

const packArrays = (_key: string, value: unknown): unknown =>
  value instanceof Float64Array
    ? { float64: Buffer.from(value.buffer, value.byteOffset, value.byteLength).toString('base64') }
    : value;

function unpackArrays(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(unpackArrays);
  if ('float64' in value && typeof value.float64 === 'string') {
    return new Float64Array(new Uint8Array(Buffer.from(value.float64, 'base64')).buffer);
  }
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, unpackArrays(part)]));
}

/** A versioned JSON file that the app keeps for itself. */
export class StateFile<T extends object> {
  #lastWrite: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly path: string,
    private readonly format: string,
    private readonly schema: z.ZodType<T>,
    private readonly version = 1,
  ) {}

  /** Null if there is none. A file that cannot be understood is moved aside, so that the next write does not destroy it. */
  async read(): Promise<T | null> {
    await this.written();
    if (!existsSync(this.path)) return null;
    const name = basename(this.path);
    try {
      const value = parseJson(decodeFile(await readFile(this.path)), name);
      refuseNewerVersion(value, this.version, name);
      return validate(this.schema, unpackArrays(value), name);
    } catch (error) {
      const aside = `${this.path}.unread-${Date.now()}`;
      await renamePatiently(this.path, aside);
      throw new UserError(
        'session.unread',
        `Earlier work was not restored, and is kept as ${aside}. ${messageOf(error)}`,
      );
    }
  }

  /** Writes land in the order of the calls. */
  write(value: T): Promise<void> {
    const write = this.written().then(async () => {
      await mkdir(dirname(this.path), { recursive: true }).catch((error: unknown) => {
        throw fileError('write', this.path, error);
      });
      await writeUserFile(
        this.path,
        JSON.stringify({ format: this.format, version: this.version, ...value }, packArrays),
      );
    });
    this.#lastWrite = write.catch(() => {});
    return write;
  }

  written(): Promise<unknown> {
    return this.#lastWrite;
  }
}
