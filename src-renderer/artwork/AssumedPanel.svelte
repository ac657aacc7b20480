<!-- @component The assumptions that no other panel shows. -->
<script lang="ts">
  import Panel from '../controls/Panel.svelte';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';
  import Assumptions from './Assumptions.svelte';

  let { editor, asked = [] }: { editor: ArtworkEditor; asked?: readonly { text: string }[] } = $props();
  const sentences = $derived.by(() => {
    const elsewhere = editor.assumedOf('stack-up', 'mask', 'ports', 'parts');
    const isAsked = (sentence: string): boolean => asked.some(({ text }) => sentence.startsWith(text));
    return editor.board.assumed?.filter((sentence) => !elsewhere.includes(sentence) && !isAsked(sentence)) ?? [];
  });
</script>

{#if sentences.length > 0}<Panel title="Assumed">
    {#each sentences as sentence, index (index)}<Assumptions {editor} sentences={[sentence]} />{/each}
  </Panel>{/if}
