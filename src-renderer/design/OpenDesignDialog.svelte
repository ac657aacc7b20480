<script lang="ts">
  import { onMount } from 'svelte';
  import { localTime } from '#archive/search-entries.ts';
  import { bandOf, isDesign, isImported, type Board } from '#board/filtenna/board.ts';
  import { BUILT_IN_BOARDS } from '#board/filtenna/built-in-designs.ts';
  import { formatBand } from '#rf/frequency.ts';
  import { chooseFiles } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { openFiles } from '../files/open-files.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';
  import { library } from './library.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const editor = useEditor();
  /** The notice that offers to undo a deletion lies behind this dialog, so the dialog asks first. */
  let deleting = $state<string | null>(null);

  onMount(() => void library.refresh());

  function open(board: Board): void {
    try {
      library.warnOfLeaving(board);
      editor.edit(board);
    } catch (error) {
      workbench.reportError(error);
    }
    onclose();
  }

  function openFile(): void {
    onclose();
    chooseFiles(['json']).then(openFiles).catch(workbench.reportError);
  }
</script>

{#snippet opener(board: Board)}
  <button class="quiet name" aria-label="Open {board.name}" onclick={() => open(board)}>
    <span class="truncate">{board.name}</span>
  </button>
{/snippet}

<Dialog title="Open a design" width="46rem" {onclose}>
  <h3>Saved</h3>
  {#each library.warnings as warning (warning)}<p class="note warn">{warning}</p>{/each}
  <ul>
    {#each library.designs as saved (saved.id)}
      {@const { id, board, savedAt } = saved}
      <li class="row">
        {@render opener(board)}
        <span class="grow truncate muted small">
          {isDesign(board) ? formatBand(bandOf(board)) : isImported(board) ? 'Artwork' : 'Layout'}, {localTime(savedAt)}
        </span>
        <button class="small" aria-label="Duplicate {board.name}" onclick={() => library.duplicateSaved(id)}>
          Duplicate
        </button>
        <button
          class="small danger"
          onblur={() => (deleting = null)}
          onclick={() => (deleting === id ? library.delete(saved) : (deleting = id))}
        >
          {deleting === id ? 'Really delete' : 'Delete'}<span class="visually-hidden">{` ${board.name}`}</span>
        </button>
      </li>
    {:else}
      <li class="muted">None yet. Change a built-in design and save it.</li>
    {/each}
  </ul>
  <h3>Built in</h3>
  <ul>
    {#each BUILT_IN_BOARDS as design (design.name)}
      <li class="row">{@render opener(design)}<span class="grow muted small">{design.description}</span></li>
    {/each}
  </ul>
  {#snippet footer()}
    <button onclick={openFile}>Open a design, board or layout file…</button>
  {/snippet}
</Dialog>

<style>
  ul {
    margin: 0;
    padding: 0;
    list-style: none;
  }

  .name {
    justify-content: flex-start;
    width: 15rem;
    color: var(--accent);
    font-weight: 600;
  }
</style>
