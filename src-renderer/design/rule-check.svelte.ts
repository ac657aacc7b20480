import { getAbortSignal } from 'svelte';
import { boardViolations } from '#board/filtenna/board-rules.ts';
import { drawnPcb, isImported } from '#board/filtenna/board.ts';
import type { Violation } from '#board/rules/design-rules.ts';
import { call } from '../backend/index.ts';
import { workbench } from '../state/workbench.svelte.ts';

/** A slider passes through many boards. */
const DELAY_MS = 250;

/** The design rules that the board on the bench breaks. Artwork can be large, so the backend checks that. */
export class RuleCheck {
  /** Null until the answer is in. */
  #ofArtwork = $state.raw<readonly Violation[] | null>(null);
  readonly #artwork = $derived(isImported(workbench.board) ? drawnPcb(workbench.board) : null);
  // Apart, so that a change of port or laminate starts no new check.
  readonly #layers = $derived(this.#artwork?.layers);
  readonly #outline = $derived(this.#artwork?.outline);

  readonly violations = $derived(this.#artwork ? this.#ofArtwork : boardViolations(workbench.board, workbench.limits));

  constructor() {
    $effect(() => {
      const [layers, outline, { limits }, signal] = [this.#layers, this.#outline, workbench, getAbortSignal()];
      this.#ofArtwork = null;
      if (!layers || !outline) return;
      const timer = setTimeout(() => {
        call('fabrication.violations', { layers, outline, limits }, { signal }).then(
          (found) => (this.#ofArtwork = found),
          (error: unknown) => signal.aborted || workbench.reportError(error),
        );
      }, DELAY_MS);
      return () => clearTimeout(timer);
    });
  }
}
