import { untrack } from 'svelte';

export interface NoticeOptions {
  readonly kind?: 'info' | 'warning' | 'error';
  /** One button, such as Undo. */
  readonly action?: { readonly label: string; readonly run: () => unknown };
}

export interface Notice extends NoticeOptions {
  readonly id: number;
  readonly message: string;
}

const MOST_SHOWN = 4;
const INFO_MS = 5000;
const INFO_WITH_ACTION_MS = 15_000;

/** Messages in the window's corner. Warnings and errors stay until they are dismissed. */
export class Notices {
  list = $state.raw<readonly Notice[]>([]);
  #nextId = 1;

  add(message: string, { kind = 'info', action }: NoticeOptions): void {
    const id = this.#nextId++;
    const others = untrack(() => this.list).filter((notice) => notice.message !== message);
    this.list = [...others, { id, message, kind, action }].slice(-MOST_SHOWN);
    if (kind === 'info') setTimeout(() => this.dismiss(id), action ? INFO_WITH_ACTION_MS : INFO_MS);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((notice) => notice.id !== id);
  }
}
