/* eslint-disable svelte/prefer-svelte-reactivity -- The set is replaced whole: one signal, not one for each row. */

/** Rows chosen as in a file manager: one, several, or a run from the last one picked. */
export class Selection {
  #ids = $state.raw<ReadonlySet<string>>(new Set());
  #anchor = '';

  has(id: string): boolean {
    return this.#ids.has(id);
  }

  set(ids: readonly string[]): void {
    this.#ids = new Set(ids);
    this.#anchor = ids[0] ?? '';
  }

  toggle(id: string): void {
    const ids = new Set(this.#ids);
    if (!ids.delete(id)) ids.add(id);
    this.#ids = ids;
    this.#anchor = id;
  }

  extendTo(id: string, rows: readonly { readonly id: string }[]): void {
    const [from, to] = [this.#anchor, id].map((end) => rows.findIndex((row) => row.id === end));
    if (from < 0) return this.set([id]);
    this.#ids = new Set(rows.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.id));
  }
}
