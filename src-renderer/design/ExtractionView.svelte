<script lang="ts">
  import type { ChartView } from '#figures/chart/chart-spec.ts';
  import { extract, type ExtractOptions } from '#analysis/extraction/extract.ts';
  import { extractionFigures } from '#analysis/extraction/extraction-figures.ts';
  import { EXTRACTION_METHODS, type Extraction } from '#analysis/extraction/extraction.ts';
  import { messageOf } from '#base/user-error.ts';
  import Chart from '../charts/Chart.svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  const SIMULATED = -1;
  let chosenId = $state(workbench.judged?.id ?? SIMULATED);
  let parameter = $state<ExtractOptions['parameter'] | ''>('');
  let resonators = $state<ExtractOptions['resonators'] | 0>(0);
  let view = $derived.by((): ChartView => (void chosenId, {}));

  const network = $derived(workbench.traces.find(({ id }) => id === chosenId)?.network ?? workbench.simulated);
  const zoomedHz = $derived(view.x);
  const { found, problem } = $derived.by((): { found?: Extraction; problem?: string } => {
    if (!network) return {};
    const span = zoomedHz && { startHz: zoomedHz[0], stopHz: zoomedHz[1] };
    try {
      return {
        found: extract(network, { parameter: parameter || undefined, resonators: resonators || undefined, span }),
      };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  });
  const showsS21 = $derived(
    parameter === 'S21' || found?.method === 'two-peaks' || found?.method === 'transmission-width',
  );
  const markers = $derived((found ? (found.peaksHz ?? [found.f0Hz]) : []).map((hz, index) => ({ id: index + 1, hz })));
</script>

<div class="row">
  <label class="field grow">
    <span>Trace</span>
    <select bind:value={chosenId}>
      <option value={SIMULATED}>The board's simulation</option>
      {#each workbench.traces as { id, network } (id)}<option value={id}>{network.origin.label}</option>{/each}
    </select>
  </label>
  <label class="field">
    <span>Read</span>
    <select bind:value={parameter}>
      <option value="">Whichever suits</option><option>S11</option><option>S21</option>
    </select>
  </label>
  <label class="field">
    <span>Resonators</span>
    <select bind:value={resonators}>
      <option value={0}>As the trace shows</option>
      <option value={1}>One, for Q</option>
      <option value={2}>A pair, for k</option>
    </select>
  </label>
</div>
<div class="results">
  <div>
    <Chart
      kind={showsS21 ? 's21' : 's11'}
      traces={network ? [{ network }] : []}
      {markers}
      bind:view
      empty="Sweep a test resonator on the Bench, or open its file."
    />
  </div>
  <div class="stack small figures" role="status">
    {#if found}
      <p class="muted">From {EXTRACTION_METHODS[found.method]}. Zoom the chart to choose a resonance.</p>
      <table>
        <tbody>
          {#each extractionFigures(found) as [label, value] (label)}<tr>
              <th scope="row">{label}</th><td>{value}</td>
            </tr>{/each}
        </tbody>
      </table>
      {#each found.warnings as warning (warning)}<p class="note warn">{warning}</p>{/each}
    {:else if problem}
      <p class="note fail">{problem}</p>
    {/if}
  </div>
</div>

<style>
  .results {
    display: grid;
    flex: 1;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 17rem;
    gap: 0.6rem;
    min-height: 0;
  }

  .figures {
    gap: 0.3rem;
  }

  td {
    font-weight: 600;
    text-align: right;
  }
</style>
