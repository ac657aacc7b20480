<!-- @component Opens files that are dropped on the window, or that the system hands to the app. -->
<script lang="ts">
  import { onMount } from 'svelte';
  import { onFilesOpened } from '../backend/index.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { droppedFiles } from './dropped-files.ts';
  import { openAndRemember } from './file-actions.ts';

  /** Entering a child comes before leaving its parent, so only a count tells when a drag has left the window. */
  let depth = $state(0);

  const holdsFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes('Files') ?? false;
  const open = (files: File[]): void => void openAndRemember(files).catch(workbench.reportError);

  function ondrop(event: DragEvent): void {
    depth = 0;
    if (!holdsFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    droppedFiles(event.dataTransfer!).then(open, workbench.reportError);
  }

  onMount(() => onFilesOpened(open));
</script>

<svelte:window
  ondragenter={(event) => holdsFiles(event) && depth++}
  ondragleave={() => (depth = Math.max(0, depth - 1))}
  ondragover={(event) => holdsFiles(event) && event.preventDefault()}
  {ondrop}
/>

{#if depth > 0}<div class="drop" aria-hidden="true"><p>Drop sweeps, artwork or designs to open them</p></div>{/if}

<style>
  .drop {
    position: fixed;
    z-index: 30;
    inset: 0.5rem;
    display: grid;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 8px;
    background: color-mix(in srgb, var(--accent-soft) 80%, transparent);
    font-size: 1.4rem;
    pointer-events: none;
  }
</style>
