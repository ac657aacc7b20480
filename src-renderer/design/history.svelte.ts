const MOST_STEPS = 200;
/** Changes of one kind that follow each other this closely, as from a slider, undo as one. */
const MERGE_MS = 800;

/** Undo and redo over whole values. */
export class History<T> {
  #steps = $state.raw<readonly T[]>([]);
  #index = $state(0);
  #last: { kind?: string; ms: number } = { ms: 0 };

  constructor(first: T) {
    this.#steps = [first];
  }

  readonly present = $derived(this.#steps[this.#index]);
  readonly canUndo = $derived(this.#index > 0);
  readonly canRedo = $derived(this.#index < this.#steps.length - 1);

  record(value: T, kind?: string): void {
    const ms = Date.now();
    const merges = kind !== undefined && kind === this.#last.kind && ms - this.#last.ms < MERGE_MS;
    this.#steps = [...this.#steps.slice(0, this.#index + (merges ? 0 : 1)), value].slice(-MOST_STEPS);
    this.#index = this.#steps.length - 1;
    this.#last = { kind, ms };
  }

  /** Negative steps undo, and positive ones redo. */
  move(steps: number): T {
    this.#index = Math.max(0, Math.min(this.#steps.length - 1, this.#index + steps));
    this.#last = { ms: 0 };
    return this.present;
  }
}
