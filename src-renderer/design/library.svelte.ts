import type { SavedDesign } from '#api/design-api.ts';
import { sameBoard } from '#board/filtenna/board-file.ts';
import type { Board } from '#board/filtenna/board.ts';
import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
import { call } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** The saved designs. Names are unique among them, so a board is saved under its name. */
class Library {
  designs = $state.raw<readonly SavedDesign[]>([]);
  warnings = $state.raw<readonly string[]>([]);

  /** The last board that came from a file. While it is unchanged, leaving it loses nothing. */
  opened = $state.raw<Board | null>(null);
  readonly isAsOpened = $derived(this.opened !== null && sameBoard(this.opened, workbench.board));

  readonly #namesake = $derived(this.designs.find(({ board }) => board.name === workbench.board.name));
  readonly status = $derived.by((): 'saved' | 'built in' | 'not saved' => {
    const { board } = workbench;
    if (this.#namesake && sameBoard(this.#namesake.board, board)) return 'saved';
    return BUILT_IN_BOARDS.some((builtIn) => sameBoard(builtIn, board)) ? 'built in' : 'not saved';
  });

  /** To be called before `next` takes the place of the present board. */
  warnOfLeaving(next: Board): void {
    const { board } = workbench;
    if (next === board || this.status !== 'not saved' || this.isAsOpened) return;
    const action = { label: 'Undo', run: () => workbench.setBoard(board) };
    workbench.notify(`"${board.name}" was not saved.`, { kind: 'warning', action });
  }

  readonly refresh = (): Promise<void> => this.#change(() => {});

  /** A name that no saved design has, so that a new design cannot be saved over an old one. */
  freeName(stem: string): string {
    let name = stem;
    for (let count = 2; this.designs.some(({ board }) => board.name === name); count++) name = `${stem} ${count}`;
    return name;
  }

  readonly save = (): Promise<void> =>
    this.#change(async () => {
      const replaced = this.#namesake;
      const { name } = await this.#saveAndShow(workbench.board, replaced?.id);
      workbench.notify(`Saved "${name}".`, {
        action: replaced && this.#restoring(replaced, 'Restore the earlier one'),
      });
    });

  readonly duplicate = (): Promise<void> =>
    this.#change(async () => {
      const { name } = await this.#saveAndShow({ ...workbench.board, name: `${workbench.board.name} copy` });
      workbench.notify(`Saved "${name}", which you are now editing.`);
    });

  duplicateSaved(id: string): Promise<void> {
    return this.#change(() => call('designs.duplicate', { id }));
  }

  delete(saved: SavedDesign): Promise<void> {
    return this.#change(async () => {
      await call('designs.delete', { id: saved.id });
      workbench.notify(`Deleted "${saved.board.name}".`, { action: this.#restoring(saved, 'Undo') });
    });
  }

  async #saveAndShow(board: Board, id?: string): Promise<Board> {
    const { name } = (await call('designs.save', { board, id })).board;
    if (name !== workbench.board.name) workbench.setBoard({ ...workbench.board, name });
    return workbench.board;
  }

  #restoring({ id, board }: SavedDesign, label: string): { label: string; run: () => Promise<void> } {
    return { label, run: () => this.#change(() => call('designs.save', { id, board })) };
  }

  async #change(work: () => unknown): Promise<void> {
    try {
      await work();
      ({ designs: this.designs, warnings: this.warnings } = await call('designs.list', undefined));
    } catch (error) {
      workbench.reportError(error);
    }
  }
}

export const library = new Library();
