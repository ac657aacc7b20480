<!-- @component What the artwork did not say. Reports repeat each sentence until it is ticked off. -->
<script lang="ts">
  import Panel from '../controls/Panel.svelte';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
  const assumed = $derived(editor.board.assumed ?? []);
</script>

{#if assumed.length > 0}
  <Panel title="Assumed">
    {#each assumed as text, index (index)}
      <div class="row note warn">
        <p class="grow">{text}</p>
        <button
          class="quiet small"
          title="I have checked this"
          aria-label="I have checked this: {text}"
          onclick={() => editor.set({ ...editor.board, assumed: assumed.toSpliced(index, 1) })}
        >
          ✓
        </button>
      </div>
    {/each}
  </Panel>
{/if}

<style>
  .row {
    gap: 0.1rem;
    padding-right: 0.15rem;
  }
</style>
