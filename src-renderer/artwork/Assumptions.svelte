<!-- @component What the artwork did not say. It stays with the board until it is ticked off. -->
<script lang="ts">
  import { withoutFlags } from '#analysis/wording/without-flags.ts';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';

  let { editor, sentences }: { editor: ArtworkEditor; sentences: readonly string[] } = $props();

  const text = $derived(sentences.map(withoutFlags).join(' '));

  const tickOff = (): void =>
    editor.set({ ...editor.board, assumed: editor.board.assumed?.filter((other) => !sentences.includes(other)) });
</script>

{#if text}
  <div class="row note warn">
    <p class="grow">{text}</p>
    <button class="quiet small" title="I have checked this" aria-label="I have checked this: {text}" onclick={tickOff}>
      ✓
    </button>
  </div>
{/if}

<style>
  .row {
    gap: 0.1rem;
    padding-right: 0.15rem;
  }
</style>
