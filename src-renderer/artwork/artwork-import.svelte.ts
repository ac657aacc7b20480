import { sum } from 'd3-array';
import { UserError } from '#base/user-error.ts';
import { shapeBounds } from '#board/geometry/shape.ts';
import type { ArtworkFile, ImportChoices, ImportProgress, ImportResult } from '#board/import/import-request.ts';
import { importedBoard, type ImportedBoard } from '#board/pcb/imported-board.ts';
import { call } from '../backend/index.ts';
import { Job } from '../controls/job.svelte.ts';
import { History } from '../design/history.svelte.ts';
import { ArtworkEditor } from './artwork-editor.svelte.ts';
import { MAX_ARTWORK_BYTES } from './limits.ts';
import { isWholeBoard, pathOf } from './sort-files.ts';

async function readFiles(files: readonly File[]): Promise<ArtworkFile[]> {
  if (sum(files, ({ size }) => size) > MAX_ARTWORK_BYTES)
    throw new UserError(
      'artwork.too-large',
      `These files hold over ${MAX_ARTWORK_BYTES / 1e6} MB. Choose only the board's Gerber and drill files.`,
    );
  return Promise.all(
    files.map(async (file) => ({ name: pathOf(file), bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
}

/** Artwork on its way to the bench: its files, what the user has said of them, and the board so far. */
export class ArtworkImport {
  files = $state.raw<readonly File[]>([]);
  choices = $state.raw<ImportChoices>({});
  result = $state.raw<ImportResult | null>(null);
  /** Null while there is no board. */
  history = $state.raw<History<ImportedBoard> | null>(null);
  /** The last reading undid changes that the user had made. */
  lostChanges = $state(false);
  readonly job = new Job();
  readonly editor = new ArtworkEditor(
    () => this.#board,
    (board) => this.history?.record(board),
    () => this.result?.assumed ?? [],
  );
  /** As read, and as changed since. They outlive a reading that gives no board. */
  #last: { read: ImportedBoard; history: History<ImportedBoard> } | undefined;
  readonly #board = $derived.by(() => (this.history ?? this.#last!.history).present);

  /** A whole board takes the place of the files so far, and a layer joins them. */
  take(files: readonly File[]): Promise<void> {
    if (files.some((file) => isWholeBoard(file) || file.webkitRelativePath)) this.#clear();
    return this.add(files);
  }

  async add(files: readonly File[]): Promise<void> {
    if (files.length === 0) return;
    this.files = [...this.files.filter((old) => !files.some(({ name }) => name === old.name)), ...files];
    return this.#read(this.choices);
  }

  #clear(): void {
    this.job.cancel();
    [this.files, this.choices, this.result, this.history, this.lostChanges] = [[], {}, null, null, false];
    this.#last = undefined;
  }

  choose(changes: ImportChoices): Promise<void> {
    // Sheets are named anew for another source.
    const roles = changes.source ? {} : { ...this.choices.roles, ...changes.roles };
    return this.#read({ ...this.choices, ...changes, roles });
  }

  /** Choices that are refused are kept, so that two roles can be swapped one at a time. */
  async #read(choices: ImportChoices): Promise<void> {
    this.choices = choices;
    this.editor.tool = null;
    let found: ImportResult['sheets'] = [];
    const result = await this.job.run(async ({ signal, onUpdate }) => {
      const follow = ({ sheets, ...progress }: ImportProgress): void => {
        // Should the board then be refused, its roles can still be mended.
        found = sheets ?? found;
        onUpdate(progress);
      };
      return call('artwork.import', { files: await readFiles(this.files), choices }, { signal, onUpdate: follow });
    });
    if (this.job.error && found.length > 0 && !this.history)
      this.result = { board: null, sheets: found, ignored: [], assumed: [], questions: [], yDown: false };
    if (!result) return;
    this.result = result;
    this.history = null;
    if (!result.board) return;
    const read = result.board;
    this.history = new History(this.#withChanges(read));
    this.#last = { read, history: this.history };
  }

  /** What the user changed before is kept, as far as it fits the board as it is read now. */
  #withChanges(read: ImportedBoard): ImportedBoard {
    this.lostChanges = false;
    if (!this.#last) return read;
    const [before, now] = [this.#last.read, this.#last.history.present];
    const size = ({ pcb }: ImportedBoard): string => [pcb.layers.length, ...shapeBounds(pcb.outline)].join();
    const changed = (['dielectrics', 'ports', 'parts', 'layers', 'masks'] as const).filter(
      (key) => now.pcb[key] !== before.pcb[key],
    );
    const pcb = { ...read.pcb, band: now.pcb.band === before.pcb.band ? read.pcb.band : now.pcb.band };
    if (size(before) !== size(read) || changed.includes('layers') || changed.includes('masks')) {
      this.lostChanges = changed.length > 0;
      return { ...read, pcb };
    }
    const assumed = read.assumed?.filter((text) => !before.assumed?.includes(text) || now.assumed?.includes(text));
    return importedBoard({
      ...read,
      assumed,
      pcb: { ...pcb, ...Object.fromEntries(changed.map((key) => [key, now.pcb[key]])) },
    });
  }
}

class ArtworkDialogState {
  current = $state.raw<ArtworkImport | null>(null);

  open(files: readonly File[] = []): void {
    this.current ??= new ArtworkImport();
    void this.current.take(files);
  }

  readonly close = (): void => {
    this.current?.job.cancel();
    this.current = null;
  };
}

export const artworkDialog = new ArtworkDialogState();
