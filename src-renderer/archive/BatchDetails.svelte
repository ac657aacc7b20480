<script lang="ts">
  import { parseTags } from '#archive/entry.ts';
  import { namedTrace } from '#archive/named-trace.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { spreadOf } from '#archive/spread.ts';
  import type { EntrySummary } from '#archive/summary.ts';
  import { renormalise } from '#rf/renormalise.ts';
  import { call } from '../backend/index.ts';
  import { traceNames } from '../bench/trace-names.ts';
  import Swatch from '../charts/Swatch.svelte';
  import Chart from '../charts/Chart.svelte';
  import { archive } from './archive.svelte.ts';
  import { FIGURE_NAMES, FIGURES, formatFigure } from './figures.ts';
  import TrendPlot from './TrendPlot.svelte';

  const MOST_DRAWN = 20;

  let { entries }: { entries: readonly EntrySummary[] } = $props();
  const ids = $derived(entries.map(({ id }) => id));
  // As text, so that the curves are read again only when the choice changes.
  const drawnIds = $derived(ids.slice(0, MOST_DRAWN).join(' '));
  const reading = $derived(Promise.allSettled(drawnIds.split(' ').map((id) => call('archive.read', { id }))));
  const corrected = $derived(entries.filter(({ outcome }) => outcome !== 'uncorrected'));
  const passed = $derived(entries.filter(({ outcome }) => outcome === 'pass').length);
  const virtual = $derived(entries.filter(({ kind }) => kind === 'virtual').length);
  let text = $state('');

  async function applyText(as: 'label' | 'tags'): Promise<void> {
    await archive.relabel(ids, as === 'label' ? { label: text.trim() } : { addTags: parseTags(text) });
    text = '';
  }
</script>

{#await reading}
  <p class="chart muted">Opening…</p>
{:then results}
  {@const opened = results.flatMap((result) => (result.status === 'fulfilled' ? [result.value] : []))}
  {@const traces = opened.map((entry) => ({ network: renormalise(namedTrace(entry)) }))}
  <div class="chart">
    <Chart {traces} mask={opened[0]?.record.mask} legend={false} controls={opened.length <= 6} />
  </div>
  <ul class="small" aria-label="Legend">
    {#each traceNames(traces) as name, style (style)}
      <li class="row"><Swatch pen={{ stroke: SCREEN.trace(style) }} /><span class="truncate">{name}</span></li>
    {/each}
  </ul>
  {#if opened.length < entries.length}<p class="small muted">
      {opened.length} of the {entries.length} curves are drawn.
    </p>{/if}
{/await}

<table>
  <caption>
    {passed} of {corrected.length} pass{#if virtual > 0}&nbsp;<span class="badge warn">{virtual} virtual</span>{/if}
    {#if corrected.length < entries.length}<span class="badge warn">
        {entries.length - corrected.length} uncorrected, left out
      </span>{/if}
  </caption>
  <thead>
    <tr>
      <th>Spread</th>
      {#each ['Mean', 'σ', 'Least', 'Most'] as title (title)}<th class="number">{title}</th>{/each}
    </tr>
  </thead>
  <tbody>
    {#each FIGURE_NAMES as figure (figure)}
      {@const spread = spreadOf(corrected, figure)}
      <tr>
        <th scope="row">{FIGURES[figure].title}, {FIGURES[figure].unit}</th>
        {#each [spread?.mean, spread?.sigma, spread?.least, spread?.most] as value, column (column)}
          <td class="number">{formatFigure(figure, value)}</td>
        {/each}
      </tr>
    {/each}
  </tbody>
</table>

<div class="row">
  <input
    class="grow"
    aria-label="Label or tag for all selected"
    placeholder="A label or tag"
    maxlength="60"
    bind:value={text}
  />
  <button disabled={!text.trim()} onclick={() => applyText('label')}>Label all</button>
  <button disabled={!text.trim()} onclick={() => applyText('tags')}>Tag all</button>
</div>

<TrendPlot title="Over time" {entries} />

<style>
  .chart {
    flex: none;
    height: 15rem;
  }

  ul {
    display: flex;
    flex-wrap: wrap;
    gap: 0 0.9rem;
    margin: 0;
    padding: 0;
  }

  li {
    gap: 0.3rem;
    min-width: 0;
  }

  caption {
    font-weight: 600;
    text-align: left;
  }
</style>
