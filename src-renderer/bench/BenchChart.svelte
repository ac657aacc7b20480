<!-- @component One of the Bench's charts, linked to the others by frequency range, cursor and markers. -->
<script lang="ts">
  import { CHART_KINDS, isDifference, type ChartKind } from '#figures/chart/chart-kinds.ts';
  import Chart from '../charts/Chart.svelte';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  let { kind, hideXAxis = false }: { kind: ChartKind; hideXAxis?: boolean } = $props();

  const against = $derived(CHART_KINDS[kind].against);
  const { velocityFactor, distanceMarkers, timeAxis } = $derived(charts.settings);
</script>

<Chart
  {kind}
  {hideXAxis}
  {velocityFactor}
  {distanceMarkers}
  {timeAxis}
  traces={overlay.traces}
  reference={overlay.reference}
  envelopes={overlay.envelopes}
  markers={overlay.markers}
  mask={workbench.mask}
  legend={false}
  controls={!isDifference(kind)}
  empty="Sweep the board, open a file, or run the full-wave solver."
  bind:view={() => charts.viewOf(kind), (view) => charts.setView(kind, view ?? {})}
  bind:cursor={charts.cursor[against]}
  onmarkermove={(id, x) => (against === 'frequency' ? charts.moveMarker(id, x) : charts.moveDistanceMarker(id, x))}
  onpick={(x) => (against === 'frequency' ? charts.addMarker(Math.round(x / 1e4) * 1e4) : charts.addDistanceMarker(x))}
/>
