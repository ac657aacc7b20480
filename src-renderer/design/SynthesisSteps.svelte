<script lang="ts">
  import { returnLossMask } from '#analysis/compare/limit-mask.ts';
  import { idealTraces } from '#design/synthesis/ideal-traces.ts';
  import { synthesisSteps } from '#design/synthesis/synthesis-steps.ts';
  import type { Synthesis } from '#design/synthesis/synthesise.ts';
  import Chart from '../charts/Chart.svelte';
  import BoardDrawing from '../drawing/BoardDrawing.svelte';
  import GapCurveChart from './GapCurveChart.svelte';

  let { synthesis }: { synthesis: Synthesis } = $props();

  const { target, readings, gaps, design } = $derived(synthesis);
  const ideal = $derived(idealTraces(synthesis));
  const traces = $derived([
    { network: ideal.filter, style: 0 },
    ...(synthesis.matched ? [{ network: ideal.filtenna, style: 2 }] : []),
  ]);
</script>

{#each synthesisSteps(synthesis) as { id, title, rows }, index (id)}
  <div class="stack step">
    <h3>{index + 1}. {title}</h3>
    <div class="row body">
      <table>
        <tbody>
          {#each rows as [label, value] (label)}<tr><th scope="row">{label}</th><td>{value}</td></tr>{/each}
        </tbody>
      </table>
      {#if id === 'feed'}<GapCurveChart quantity="Qe" curve={readings.qeCurve} {gaps} />{/if}
      {#if id === 'gaps'}<GapCurveChart quantity="k" curve={readings.kCurve} {gaps} />{/if}
    </div>
    {#if id === 'couplings'}
      <div class="charts">
        <div>
          <Chart kind="s11" {traces} mask={returnLossMask(target.band, target.returnLossDb)} controls={false} />
        </div>
        <div><Chart kind="s21" {traces} controls={false} /></div>
      </div>
    {:else if id === 'dimensions'}
      <div class="board"><BoardDrawing board={design} /></div>
    {/if}
  </div>
{/each}

<style>
  .step {
    gap: 0.25rem;
    margin-bottom: 0.4rem;
  }

  .body {
    align-items: flex-start;
  }

  table {
    flex: 1;
  }

  th {
    width: 15rem;
  }

  .charts {
    display: grid;
    grid-template: 17rem / repeat(2, minmax(0, 1fr));
  }

  .board {
    height: 18rem;
  }
</style>
