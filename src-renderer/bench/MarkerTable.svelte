<!-- @component A row for each trace, and for each marker a column of each quantity that the charts show. -->
<script lang="ts">
  import { CHART_KINDS, whyNotDrawn, type ChartKind } from '#figures/chart/chart-kinds.ts';
  import { markersOn } from '#figures/chart/chart-scene.ts';
  import { legendText } from '#figures/chart/chart-spec.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { markerKinds, readingAt } from '#figures/chart/readings.ts';
  import { tracePen } from '#figures/chart/scene.ts';
  import type { Network } from '#rf/network.ts';
  import Swatch from '../charts/Swatch.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';
  import MarkerHeading from './MarkerHeading.svelte';
  import { traceNames } from './trace-names.ts';

  const { main, second, velocityFactor, distanceMarkers } = $derived(charts.settings);
  const kinds = $derived(
    markerKinds(second && CHART_KINDS[second].against === CHART_KINDS[main].against ? [main, second] : [main]),
  );
  const traces = $derived(overlay.traces.filter(({ network }) => kinds.some((kind) => !whyNotDrawn(kind, network))));
  const names = $derived(traceNames(traces));
  const markers = $derived(markersOn({ kind: main, traces, markers: charts.markers, distanceMarkers, velocityFactor }));
  const found = $derived(markersOn({ kind: main, traces, markers: overlay.markers, distanceMarkers, velocityFactor }));

  const titleOf = (kind: ChartKind): string => (kind === 's11' ? 'Return loss' : CHART_KINDS[kind].quantity);

  function read(network: Network, x: number, kind: ChartKind): { value: string; title?: string } {
    const { reference } = overlay;
    const { value, difference } = readingAt(network, x, { kind, velocityFactor, reference, asLoss: kind === 's11' });
    return { value, title: difference ? `${difference} against ${reference?.origin.label}` : undefined };
  }
</script>

{#if markers.length > 0}
  <div class="markers small" {@attach scrolls}>
    <table aria-label="Markers">
      <thead>
        <tr>
          <th scope="col" rowspan="2" class="name">Markers</th>
          {#each markers as marker (marker.id)}
            <th scope="colgroup" colspan={kinds.length} class="first"><MarkerHeading {marker} first={found[0]} /></th>
          {/each}
        </tr>
        <tr>
          {#each markers as { id } (id)}
            {#each kinds as kind, column (kind)}
              <th scope="col" class="number" class:first={column === 0}>{titleOf(kind)}</th>
            {/each}
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each traces as trace, row (row)}
          <tr>
            <th scope="row" class="name" title={legendText(trace)}>
              <span class="row">
                <Swatch pen={tracePen({ style: 0, ...trace }, traces, SCREEN)} /><span class="truncate">
                  {names[row]}
                </span>
              </span>
            </th>
            {#each markers as { id, x } (id)}
              {@const isFound = found.some((one) => one.id === id)}
              {#each kinds as kind, column (kind)}
                {@const { value, title } = isFound ? read(trace.network, x, kind) : { value: '–', title: undefined }}
                <td class="number" class:first={column === 0} {title}>{value}</td>
              {/each}
            {/each}
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{/if}

<style>
  .markers {
    --control-height: 24px;

    position: relative;
    flex: none;
    max-height: 40%;
    padding-bottom: 0.2rem;
    overflow: auto;
    border-top: 1px solid var(--border);
  }

  table {
    width: auto;
  }

  th,
  td {
    padding: 0 0.35rem;
    border: 0;
    line-height: 1.35;
    white-space: nowrap;
  }

  thead tr:first-child th {
    padding-top: 0.2rem;
    vertical-align: top;
  }

  tbody tr:nth-child(odd) > * {
    background: var(--surface-raised);
  }

  .first {
    border-left: 1px solid var(--border);
  }

  .name {
    position: sticky;
    left: 0;
    z-index: 1;
    padding-left: 0.85rem;
    background: var(--surface);
  }

  .name .row {
    gap: 0.3rem;
    max-width: 13rem;
    color: var(--text);
  }
</style>
