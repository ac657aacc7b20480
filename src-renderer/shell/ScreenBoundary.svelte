<!-- @component Keeps a fault in one part of the window from taking the rest, and the traces, with it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { messageOf } from '#base/user-error.ts';

  let { children }: { children: Snippet } = $props();
</script>

<svelte:boundary onerror={(error) => console.error(error)}>
  {@render children()}
  {#snippet failed(error, reset)}
    <div class="row note fail" role="alert">
      <p class="grow">This part could not be drawn: {messageOf(error)} Your traces are kept.</p>
      <button class="small" onclick={reset}>Try again</button>
    </div>
  {/snippet}
</svelte:boundary>

<style>
  .note {
    margin: var(--gap);
  }
</style>
