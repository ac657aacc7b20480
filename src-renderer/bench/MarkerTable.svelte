<script lang="ts">
  import { CHART_KINDS } from '#figures/chart/chart-kinds.ts';
  import { drawnTraces } from '#figures/chart/chart-spec.ts';
  import { MARKER_MODES, type MarkerMode } from '#figures/chart/markers.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { readingAt } from '#figures/chart/readings.ts';
  import { tracePen } from '#figures/chart/scene.ts';
  import { signed } from '#analysis/wording/numbers.ts';
  import Swatch from '../charts/Swatch.svelte';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';

  const kind = $derived(CHART_KINDS[charts.settings.main].against === 'frequency' ? charts.settings.main : 's11');
  const spec = $derived({ kind, traces: overlay.traces, reference: overlay.reference });
  const traces = $derived(drawnTraces(spec));
  const first = $derived(charts.markers[0]);
</script>

{#if first}
  <div class="markers small">
    <table aria-label="Markers">
      <thead>
        <tr>
          <th scope="col" colspan="2">Marker · {CHART_KINDS[kind].quantity}</th>
          <th scope="col">Frequency</th>
          <th scope="col" class="number">From {first.id}</th>
          {#each traces as trace, index (index)}
            <th scope="col" class="trace" title={trace.label}>
              <span class="row">
                <Swatch pen={tracePen(trace, traces, SCREEN)} /><span class="truncate">{trace.label}</span>
              </span>
            </th>
          {/each}
          <th scope="col" class="remove"><span class="visually-hidden">Remove</span></th>
        </tr>
      </thead>
      <tbody>
        {#each charts.markers as { id, hz, mode, found } (id)}
          <tr>
            <th scope="row" class="narrow"><span class="flag">{id}</span></th>
            <td class="narrow">
              <select
                aria-label="Marker {id} follows"
                value={mode}
                onchange={({ currentTarget }) =>
                  charts.changeMarker(id, { hz, mode: currentTarget.value as MarkerMode })}
              >
                {#each Object.entries(MARKER_MODES) as [value, label] (value)}<option {value}>{label}</option>{/each}
              </select>
            </td>
            {#if found}
              <td class="frequency">
                <FrequencyInput
                  label="Marker {id} frequency"
                  hideLabel
                  value={mode === 'fixed' ? hz : Math.round(hz / 1e4) * 1e4}
                  onchange={(typedHz) => charts.moveMarker(id, typedHz)}
                />
              </td>
              <td class="number narrow">
                {id === first.id || !first.found ? '' : `${signed((hz - first.hz) / 1e6, 2)} MHz`}
              </td>
              {#each traces as { network }, index (index)}
                {@const { value, difference } = readingAt(network, hz, spec)}
                <td class="trace">
                  {value}
                  {#if difference}<span class="muted">Δ {difference}</span>{/if}
                </td>
              {/each}
            {:else}
              <td colspan={2 + traces.length} class="muted">
                The judged trace has none. Choose something else to follow.
              </td>
            {/if}
            <td class="narrow remove">
              <button class="quiet small" aria-label="Remove marker {id}" onclick={() => charts.removeMarker(id)}>
                ✕
              </button>
            </td>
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
    max-height: 26%;
    padding: 0 0.4rem;
    overflow: auto;
    border-top: 1px solid var(--border);
  }

  th,
  td {
    padding-block: 1px;
    border: 0;
    white-space: nowrap;
  }

  thead th {
    padding-top: 0.25rem;
  }

  .narrow {
    width: 1%;
  }

  .remove {
    position: sticky;
    right: -0.4rem;
    background: var(--surface);
  }

  .frequency {
    width: 9rem;
    min-width: 9rem;
    white-space: normal;
  }

  .trace {
    padding-left: 1.4rem;
  }

  .trace .row {
    gap: 0.3rem;
    max-width: 20rem;
  }

  td.trace .muted {
    margin-left: 0.4rem;
  }

  .flag {
    display: block;
    min-width: 1.25rem;
    background: var(--text);
    color: var(--surface);
    font-weight: 600;
    text-align: center;
  }
</style>
