import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { MAX_RECENT_FILES, recentFileSchema, type RecentFile } from '#api/desktop-api.ts';
import { readUserFile, writeUserFile } from '../storage/user-files.ts';
import { StateFile } from './state-file.ts';

/** Copies of the files opened last. */
export class RecentFiles {
  readonly #index: StateFile<{ files: RecentFile[] }>;
  #lastChange: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {
    const schema = z.object({ files: z.array(recentFileSchema) });
    this.#index = new StateFile(join(folder, 'index.json'), 'filtenna-recent-files', schema);
  }

  async list(): Promise<RecentFile[]> {
    return (await this.#index.read())?.files ?? [];
  }

  read(id: string): Promise<Uint8Array> {
    return readUserFile(join(this.folder, id));
  }

  add(name: string, bytes: Uint8Array): Promise<RecentFile[]> {
    const id = createHash('sha256').update(bytes).digest('hex');
    return this.#inTurn(async (before) => {
      const others = before.filter((file) => file.name !== name || file.id !== id);
      const files = [{ id, name, openedAt: new Date().toISOString() }, ...others].slice(0, MAX_RECENT_FILES);
      await this.#replace(before, files);
      await writeUserFile(join(this.folder, id), bytes);
      return files;
    });
  }

  clear(): Promise<void> {
    return this.#inTurn((before) => this.#replace(before, []));
  }

  async #replace(before: RecentFile[], files: RecentFile[]): Promise<void> {
    await this.#index.write({ files });
    const dropped = before.filter(({ id }) => !files.some((file) => file.id === id));
    await Promise.all(dropped.map(({ id }) => rm(join(this.folder, id), { force: true })));
  }

  #inTurn<T>(change: (before: RecentFile[]) => Promise<T>): Promise<T> {
    const result = this.#lastChange.then(async () => change(await this.list()));
    this.#lastChange = result.catch(() => {});
    return result;
  }
}
