<script lang="ts">
  import { drawnTraces, type ChartSpec } from '#figures/chart/chart-spec.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { positionText, readingAt } from '#figures/chart/readings.ts';
  import { tracePen } from '#figures/chart/scene.ts';
  import Swatch from './Swatch.svelte';

  /** On a narrow chart the names are left to the legend. */
  let { spec, x, named }: { spec: ChartSpec; x: number; named: boolean } = $props();

  const MOST_ROWS = 12;
  const traces = $derived(drawnTraces(spec));
</script>

<div class="readout small">
  <strong>{positionText(x, spec)}</strong>
  {#each traces.slice(0, MOST_ROWS) as trace, index (index)}
    {@const { value, difference } = readingAt(trace.network, x, spec)}
    <Swatch pen={tracePen(trace, traces, SCREEN)} />
    <span class="truncate muted"><span class:visually-hidden={!named}>{trace.label}</span></span>
    <span class="number">{value}</span>
    <span class="number muted">{difference ? `Δ ${difference}` : ''}</span>
  {/each}
</div>

<style>
  .readout {
    display: grid;
    grid-template-columns: auto minmax(0, auto) auto auto;
    align-items: center;
    gap: 0.05rem 0.5rem;
    padding: 0.35rem 0.55rem;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    background: var(--surface-raised);
  }

  strong {
    grid-column: 1 / -1;
  }

  .truncate {
    max-width: 14rem;
  }
</style>
