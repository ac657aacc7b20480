<script lang="ts">
  import { countOf } from '#archive/reports.ts';
  import { titleOf } from '#archive/summary.ts';
  import { scrolls } from '../controls/scrolls.ts';
  import { archive } from './archive.svelte.ts';
  import BatchDetails from './BatchDetails.svelte';
  import EntryDetails from './EntryDetails.svelte';
  import { MOST_OVERLAID, overlayOnBench } from './to-bench.ts';

  let { onexport }: { onexport: (ids: string[]) => void } = $props();
  const selected = $derived(archive.selected);
  const ids = $derived(selected.map(({ id }) => id));
</script>

<section class="stack" aria-label="Selection" {@attach scrolls}>
  {#if selected.length > 0}
    <h2>{selected.length === 1 ? titleOf(selected[0]) : countOf(selected.length, 'sweep')}</h2>
  {/if}
  {#if archive.shelf === 'bin'}
    <p class="muted">Deleted sweeps stay in the bin until you restore them. Nothing empties it.</p>
    {#if ids.length > 0}
      <div><button class="primary" onclick={() => archive.move(ids, 'entries')}>Restore</button></div>
    {/if}
  {:else if selected.length === 0}
    <p class="muted">
      Select a sweep to see it, label it and follow its board's history. Select several, with Shift, Ctrl or the tick
      boxes, to see the spread of a batch.
    </p>
  {:else}
    <div class="row">
      <button class="primary" disabled={ids.length > MOST_OVERLAID} onclick={() => overlayOnBench(ids)}>
        Overlay on the Bench
      </button>
      <button onclick={() => onexport(ids)}>Export zip</button>
      <span class="grow"></span>
      <button class="danger" onclick={() => archive.move(ids, 'bin')}>Delete</button>
    </div>
    {#if ids.length > MOST_OVERLAID}<p class="small muted">Select {MOST_OVERLAID} or fewer to overlay them.</p>{/if}
    {#if selected.length === 1}<EntryDetails summary={selected[0]} />{:else}<BatchDetails entries={selected} />{/if}
  {/if}
</section>

<style>
  section {
    flex: none;
    width: 31rem;
    padding: 0.7rem 0.85rem;
    overflow-y: auto;
    border-left: 1px solid var(--border);
    scrollbar-width: thin;
  }

  h2 {
    font-size: var(--text-large);
    overflow-wrap: anywhere;
  }
</style>
