import { untrack } from 'svelte';
import { drawnPcb, withParameters, type Board } from '#board/filtenna/board.ts';
import type { ParameterName } from '#board/filtenna/parameters.ts';
import type { Synthesis } from '#design/synthesis/synthesise.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { History } from './history.svelte.ts';
import { RuleCheck } from './rule-check.svelte.ts';

/** The Design screen's state. It outlives the screen, so that undo survives a visit to the Bench. */
class Editor {
  /** The parameter last touched, and the one under the pointer. */
  selected = $state<ParameterName | null>(null);
  hovered = $state<ParameterName | null>(null);
  /** The synthesis whose design was last taken. */
  synthesis = $state.raw<Synthesis | null>(null);
  readonly history = new History<Board>(workbench.board);

  readonly lit = $derived(this.hovered ?? this.selected);
  readonly rules = new RuleCheck();

  constructor() {
    // The optimiser, a remedy or an opened file change the board too, and those changes can be undone alike.
    $effect(() => {
      const { board } = workbench;
      untrack(() => board !== this.history.present && this.history.record(board));
    });
  }

  /** Throws a UserError, and changes nothing, if the board cannot be drawn. */
  edit(board: Board, kind?: string): void {
    drawnPcb(board);
    this.history.record(board, kind);
    workbench.setBoard(board);
  }

  setParameter(name: ParameterName, value: number): void {
    this.edit(withParameters(workbench.board, { [name]: value }), name);
  }

  readonly undo = (): void => workbench.setBoard(this.history.move(-1));
  readonly redo = (): void => workbench.setBoard(this.history.move(1));
}

let started: Editor | undefined;

/** Made at first use, after the last session's board is restored, so that undo stops there. */
export function useEditor(): Editor {
  // A root of its own keeps the editor running after the component that first asked is gone.
  if (!started) $effect.root(() => void (started = new Editor()));
  return started!;
}
