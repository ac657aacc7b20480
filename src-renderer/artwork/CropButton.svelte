<script lang="ts">
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
</script>

<button
  class="small"
  title="Keep only the part that matters"
  aria-pressed={editor.tool?.name === 'crop'}
  onclick={editor.crop}
>
  Crop
</button>
