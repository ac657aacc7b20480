<script lang="ts">
  import type { Board } from '../../shared/design/board.ts';
  import { BUILT_IN_DESIGNS } from '../../shared/design/built-in-designs.ts';
  import { writeBoardFile, readBoardFile } from '../../shared/design/board-file.ts';
  import { call } from '../backend/index.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  let saved = $state.raw<readonly Board[]>([]);

  /** Reading a board back puts its keys in one order. */
  const canonical = (board: Board): string => writeBoardFile(readBoardFile(writeBoardFile(board), board.name));
  const boards = $derived([...BUILT_IN_DESIGNS, ...saved]);
  const texts = $derived(boards.map(canonical));
  const chosen = $derived(texts.indexOf(canonical(workbench.board)));

  $effect(() => {
    // A new board may have just been saved.
    void workbench.board;
    call('designs.list', undefined).then(
      ({ designs }) => (saved = designs.map(({ board }) => board)),
      workbench.reportError,
    );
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
    width: 13rem;
  }
</style>
