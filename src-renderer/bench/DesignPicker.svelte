<script lang="ts">
  import type { Board } from '#board/filtenna/board.ts';
  import { BUILT_IN_DESIGNS } from '#board/filtenna/built-in-designs.ts';
  import { sameBoard } from '#board/filtenna/board-file.ts';
  import { library } from '../design/library.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const saved = $derived(library.designs.map(({ board }) => board));
  const boards = $derived([...BUILT_IN_DESIGNS, ...saved]);
  const chosen = $derived(boards.findIndex((board) => sameBoard(board, workbench.board)));

  $effect(() => {
    // A new board may have just been saved.
    void workbench.board;
    void library.refresh();
  });

  function choose(board: Board): void {
    const before = workbench.board;
    if (chosen < 0) {
      const action = { label: 'Undo', run: () => workbench.setBoard(before) };
      workbench.notify(`"${before.name}" was not saved.`, { kind: 'warning', action });
    }
    workbench.setBoard(board);
  }
</script>

<label class="row">
  <span class="muted">Board</span>
  <select value={chosen} onchange={({ currentTarget }) => choose(boards[Number(currentTarget.value)])}>
    {#if chosen < 0}<option value={-1}>{workbench.board.name} (not saved)</option>{/if}
    <optgroup label="Built in">
      {#each BUILT_IN_DESIGNS as { name }, index (name)}<option value={index}>{name}</option>{/each}
    </optgroup>
    {#if saved.length > 0}
      <optgroup label="Saved">
        {#each saved as { name }, index (index)}<option value={BUILT_IN_DESIGNS.length + index}>{name}</option>{/each}
      </optgroup>
    {/if}
  </select>
</label>

<style>
  select {
    width: 18rem;
  }
</style>
