<!-- @component The newest notices, in a strip of their own, so that they cover nothing. -->
<script lang="ts">
  import { scrolls } from '../controls/scrolls.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  const MOST_SHOWN = 2;
  const { notices } = workbench;
  let showAll = $state(false);

  /** Of those that do not fit, an error is the last to go. */
  const shown = $derived.by(() => {
    const weighed = notices.list.toSorted((a, b) => Number(a.kind === 'error') - Number(b.kind === 'error'));
    return showAll ? notices.list : notices.list.filter((notice) => weighed.slice(-MOST_SHOWN).includes(notice));
  });
  const hidden = $derived(notices.list.length - shown.length);

  $effect(() => {
    if (notices.list.length <= MOST_SHOWN) showAll = false;
  });
</script>

<section aria-label="Notices" aria-live="polite" {@attach scrolls}>
  {#each shown as { id, kind, message, action }, index (id)}
    <div class="row notice small {kind}" role={kind === 'error' ? 'alert' : undefined}>
      <p class="grow">{message}</p>
      {#if index === 0 && hidden > 0}
        <button class="quiet small" onclick={() => (showAll = true)}>{hidden} more</button>
      {/if}
      {#if action}
        <button class="small" onclick={() => (notices.dismiss(id), action.run())}>{action.label}</button>
      {/if}
      <button class="quiet small" aria-label="Dismiss" onclick={() => notices.dismiss(id)}>✕</button>
    </div>
  {/each}
</section>

<style>
  section {
    flex: none;
    max-height: 30vh;
    overflow-y: auto;
  }

  .notice {
    padding: 0.15rem 0.45rem 0.15rem 0.85rem;
    border-top: 1px solid var(--border);
    background: var(--accent-soft);
    overflow-wrap: anywhere;
  }

  .warning {
    background: var(--warn-soft);
  }

  .error {
    background: var(--fail-soft);
  }
</style>
