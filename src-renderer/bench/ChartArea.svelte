<script lang="ts">
  import { CHART_KINDS, whyNotDrawn } from '#figures/chart/chart-kinds.ts';
  import AntennaView from '../antenna/AntennaView.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';
  import BenchChart from './BenchChart.svelte';
  import ChartToolbar from './ChartToolbar.svelte';
  import MarkerTable from './MarkerTable.svelte';
  import TraceList from './TraceList.svelte';

  const main = $derived(charts.settings.main);
  const second = $derived(charts.settings.second);
  const strip = $derived.by(() => {
    const { against, parameter } = CHART_KINDS[main];
    const kind = parameter === 'S21' ? 'difference21' : 'difference';
    if (!charts.settings.showDifference || main === 'smith' || against !== 'frequency') return null;
    const comparable = overlay.traces.filter(({ network }) => !whyNotDrawn(kind, network));
    return comparable.length > 1 && overlay.reference && !whyNotDrawn(kind, overlay.reference) ? kind : null;
  });
  const leftOut = $derived.by(() => {
    const kinds = second ? [main, second] : [main];
    const reasons = overlay.own.flatMap(({ network }) => {
      const kind = kinds.find((kind) => whyNotDrawn(kind, network));
      if (!kind) return [];
      return `"${network.origin.label}" is not on the ${CHART_KINDS[kind].name} chart: it ${whyNotDrawn(kind, network)}.`;
    });
    return reasons.length > 1 ? `${reasons[0]} ${reasons.length - 1} more are left out too.` : reasons[0];
  });
</script>

<ChartToolbar />
{#if charts.showAntenna}
  <div class="antenna" {@attach scrolls}><AntennaView /></div>
{:else}
  <TraceList />
  {#if leftOut}<p class="note warn">{leftOut}</p>{/if}
  <div class="panes">
    <div class="pane main">
      <div class="full"><BenchChart kind={main} hideXAxis={strip !== null} /></div>
      {#if strip}<div class="strip"><BenchChart kind={strip} /></div>{/if}
    </div>
    {#if second}<div class="pane"><BenchChart kind={second} /></div>{/if}
  </div>
  <MarkerTable />
{/if}

<style>
  .panes,
  .full,
  .antenna {
    flex: 1;
    min-height: 0;
  }

  .antenna {
    overflow: auto;
  }

  .panes {
    display: flex;
    padding-bottom: 0.2rem;
  }

  .pane {
    display: flex;
    flex: 3;
    flex-direction: column;
    min-width: 0;
  }

  .main {
    flex: 4;
  }

  .strip {
    height: max(8.6rem, 20%);
  }

  .note {
    margin: 0 1.5rem 0.2rem 4.4rem;
  }
</style>
