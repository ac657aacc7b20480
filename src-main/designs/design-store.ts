import { mkdir, readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DESIGN_ID, type SavedDesign, type SavedDesigns } from '#api/design-api.ts';
import { readBoardFile, writeBoardFile } from '#board/filtenna/board-file.ts';
import type { Board } from '#board/filtenna/board.ts';
import { builtInBoard } from '#board/filtenna/built-in-designs.ts';
import { messageOf } from '#base/user-error.ts';
import type { Warn } from '#base/versioned-json.ts';
import { errorCode, fileError, readUserText, writeUserFile } from '../storage/user-files.ts';

const ENDING = '.design.json';
const MAX_FILE_BYTES = 10e6;

const slug = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '') || 'design';

/** The first of `stem`, `stem 2`, `stem 3` that is free. */
function numbered(stem: string, separator: string, isTaken: (candidate: string) => boolean): string {
  let candidate = stem;
  for (let count = 2; isTaken(candidate); count++) candidate = `${stem}${separator}${count}`;
  return candidate;
}

/** Saved designs: a folder of ordinary design and layout files. */
export class DesignStore {
  /** Additions take turns, so that two of one name cannot choose the same file. */
  #lastAddition: Promise<unknown> = Promise.resolve();

  constructor(private readonly folder: string) {}

  async list(): Promise<SavedDesigns> {
    const ignored: string[] = [];
    const opened = await Promise.allSettled(
      (await this.#ids()).map((id) => this.open(id, (text) => ignored.push(text))),
    );
    return {
      designs: opened
        .flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))
        .sort((a, b) => b.savedAt.localeCompare(a.savedAt)),
      warnings: opened
        .flatMap((result) => (result.status === 'rejected' ? [messageOf(result.reason)] : []))
        .concat(ignored),
    };
  }

  async open(id: string, warn?: Warn): Promise<SavedDesign> {
    const path = this.#path(id);
    const board = readBoardFile(await readUserText(path, MAX_FILE_BYTES), path, warn);
    return { id, savedAt: (await stat(path)).mtime.toISOString(), board };
  }

  async replace(id: string, board: Board): Promise<SavedDesign> {
    await mkdir(this.folder, { recursive: true }).catch((error: unknown) => {
      throw fileError('write', this.folder, error);
    });
    await writeUserFile(this.#path(id), writeBoardFile(board));
    return this.open(id);
  }

  add(board: Board): Promise<SavedDesign> {
    const addition = this.#lastAddition.then(async () => {
      const ids = new Set((await this.#ids()).map((id) => id.toLowerCase()));
      const names = new Set((await this.list()).designs.map((saved) => saved.board.name));
      const name = numbered(board.name, ' ', (candidate) => names.has(candidate) || !!builtInBoard(candidate));
      return this.replace(
        numbered(slug(name), '-', (candidate) => ids.has(candidate)),
        { ...board, name },
      );
    });
    this.#lastAddition = addition.catch(() => {});
    return addition;
  }

  async duplicate(id: string): Promise<SavedDesign> {
    const { board } = await this.open(id);
    return this.add({ ...board, name: `${board.name} copy` });
  }

  async delete(id: string): Promise<void> {
    await rm(this.#path(id), { force: true }).catch((error: unknown) => {
      throw fileError('write', this.#path(id), error);
    });
  }

  #path(id: string): string {
    return join(this.folder, id + ENDING);
  }

  async #ids(): Promise<string[]> {
    const files = await readdir(this.folder).catch((error: unknown) => {
      if (errorCode(error) === 'ENOENT') return [];
      throw fileError('read', this.folder, error);
    });
    return files
      .filter((file) => file.endsWith(ENDING))
      .map((file) => file.slice(0, -ENDING.length))
      .filter((id) => DESIGN_ID.test(id));
  }
}
