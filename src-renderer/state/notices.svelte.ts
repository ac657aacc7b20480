import { untrack } from 'svelte';

export interface NoticeOptions {
  readonly kind?: 'info' | 'warning' | 'error';
  /** One button, such as Undo. */
  readonly action?: { readonly label: string; readonly run: () => unknown };
  /** It asks for a sweep, so the next one withdraws it. */
  readonly untilSweep?: boolean;
}

export interface Notice extends NoticeOptions {
  readonly id: number;
  readonly message: string;
}

const MOST_KEPT = 8;
const INFO_MS = 5000;
const INFO_WITH_ACTION_MS = 15_000;

/** Messages along the window's foot. Warnings and errors stay until they are dismissed. */
export class Notices {
  list = $state.raw<readonly Notice[]>([]);
  #nextId = 1;

  add(message: string, { kind = 'info', action, untilSweep }: NoticeOptions): void {
    const id = this.#nextId++;
    const others = untrack(() => this.list).filter((notice) => notice.message !== message);
    this.list = [...others, { id, message, kind, action, untilSweep }].slice(-MOST_KEPT);
    if (kind === 'info') setTimeout(() => this.dismiss(id), action ? INFO_WITH_ACTION_MS : INFO_MS);
  }

  dismissThoseUntilSweep(): void {
    if (this.list.some(({ untilSweep }) => untilSweep)) this.list = this.list.filter(({ untilSweep }) => !untilSweep);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((notice) => notice.id !== id);
  }
}
