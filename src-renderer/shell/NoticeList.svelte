<script lang="ts">
  import { workbench } from '../state/workbench.svelte.ts';

  const { notices } = workbench;
</script>

<section class="stack" aria-label="Notices" aria-live="polite">
  {#each notices.list as { id, kind, message, action } (id)}
    <div class="row notice {kind}" role={kind === 'error' ? 'alert' : undefined}>
      <p class="grow">{message}</p>
      {#if action}
        <button class="small" onclick={() => (notices.dismiss(id), action.run())}>{action.label}</button>
      {/if}
      <button class="quiet small" aria-label="Dismiss" onclick={() => notices.dismiss(id)}>✕</button>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    z-index: 20;
    bottom: 1rem;
    left: 1rem;
    max-width: min(40rem, 90vw);
    align-items: flex-start;
  }

  .notice {
    padding: 0.45rem 0.45rem 0.45rem 0.8rem;
    border: 1px solid var(--border-strong);
    border-radius: 6px;
    background: var(--surface-raised);
    box-shadow: var(--shadow);
    overflow-wrap: anywhere;
  }

  .warning {
    border-color: var(--warn);
    background: var(--warn-soft);
  }

  .error {
    border-color: var(--fail);
    background: var(--fail-soft);
  }
</style>
