<script lang="ts">
  import type { Entry } from '#archive/entry.ts';
  import { searchEntries } from '#archive/search-entries.ts';
  import type { EntrySummary } from '#archive/summary.ts';
  import { renormalise } from '#rf/renormalise.ts';
  import { messageOf } from '#base/user-error.ts';
  import { call } from '../backend/index.ts';
  import ArchivedTasks from '../bench-tasks/ArchivedTasks.svelte';
  import Chart from '../charts/Chart.svelte';
  import { archive } from './archive.svelte.ts';
  import EntryFacts from './EntryFacts.svelte';
  import { OUTCOMES } from './figures.ts';
  import LabelFields from './LabelFields.svelte';
  import { restoreBench } from './to-bench.ts';
  import TrendPlot from './TrendPlot.svelte';

  let { summary }: { summary: EntrySummary } = $props();
  const id = $derived(summary.id);
  const reading = $derived(call('archive.read', { id }));
  const history = $derived(summary.label ? searchEntries(archive.entries, { label: summary.label }) : []);

  const tracesOf = ({ measurement, simulated }: Entry) =>
    [measurement.network, ...(simulated ? [simulated] : [])].map((network, index) => ({
      network: renormalise(network),
      isSimulation: index > 0,
    }));

  function showHistory(): void {
    archive.query = { label: summary.label };
    archive.selection.set(history.map((entry) => entry.id));
  }
</script>

{#await reading}
  <p class="chart muted">Opening…</p>
{:then entry}
  <div class="chart"><Chart traces={tracesOf(entry)} mask={entry.record.mask} /></div>
  <p class="note {OUTCOMES[summary.outcome].tone}">{entry.record.verdict.sentence}</p>
  <LabelFields labels={summary} onchange={(changes) => archive.relabel([entry.id], changes)} />
  {#if history.length > 1}
    <TrendPlot title="History of {summary.label}" entries={history} currentId={id} />
  {/if}
  <div class="row">
    {#if history.length > 1}<button onclick={showHistory}>Select all {history.length} of this board</button>{/if}
    {#if entry.board || entry.simulated}<button onclick={() => restoreBench(entry)}>
        Open with its {entry.board ? 'design' : 'simulation'}
      </button>{/if}
  </div>
  <ArchivedTasks attachments={entry.attachments} />
  <EntryFacts {entry} />
{:catch error}
  <p class="note fail" role="alert">{messageOf(error)}</p>
{/await}

<style>
  .chart {
    flex: none;
    height: 17rem;
  }
</style>
