<!-- @component What the artwork did not say. Each sentence stays with the board until it is ticked off. -->
<script lang="ts">
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import { withoutFlags } from './window-wording.ts';

  let { editor, sentences }: { editor: ArtworkEditor; sentences: readonly string[] } = $props();

  const tickOff = (text: string): void =>
    editor.set({ ...editor.board, assumed: editor.board.assumed?.filter((other) => other !== text) });
</script>

{#each sentences as text, index (index)}
  <div class="row note warn">
    <p class="grow">{withoutFlags(text)}</p>
    <button
      class="quiet small"
      title="I have checked this"
      aria-label="I have checked this: {withoutFlags(text)}"
      onclick={() => tickOff(text)}
    >
      ✓
    </button>
  </div>
{/each}

<style>
  .row {
    gap: 0.1rem;
    padding-right: 0.15rem;
  }
</style>
