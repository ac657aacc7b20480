<script lang="ts">
  import type { ChartKind } from '#figures/chart/chart-kinds.ts';
  import type { ChartTrace } from '#figures/chart/chart-spec.ts';
  import { usualBand } from '#analysis/compare/usual-limits.ts';
  import { worstReturnLossDb } from '#analysis/compare/worst-return-loss.ts';
  import { lossWarnings } from '#analysis/performance/loss-warning.ts';
  import { formatGain, formatRejection, formatShare, radiationOf } from '#analysis/performance/radiation.ts';
  import { formatBand } from '#rf/frequency.ts';
  import { withOrigin, type Network } from '#rf/network.ts';
  import { idealTraces } from '#design/synthesis/ideal-traces.ts';
  import Chart from '../charts/Chart.svelte';
  import { overlay } from '../state/overlay.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';

  const STYLES = { measured: 0, ideal: 2, held: 4 };
  const editor = useEditor();
  let chosenKind = $state<ChartKind>('s11');
  let showMeasured = $state(false);
  let held = $state.raw<Network | null>(null);

  const { simulated, measured, board } = $derived(workbench);
  const hasS21 = $derived(simulated?.ports === 2);
  const kind = $derived(chosenKind === 's21' && !hasS21 ? 's11' : chosenKind);
  const band = $derived(usualBand(board, [simulated]));
  const worstDb = $derived(simulated && band && worstReturnLossDb(simulated, band));
  const ideal = $derived(editor.synthesis && idealTraces(editor.synthesis).filtenna);
  const traces = $derived<ChartTrace[]>([
    ...(ideal && editor.synthesis?.design.band === band ? [{ network: ideal, style: STYLES.ideal }] : []),
    ...(held ? [{ network: held, style: STYLES.held }] : []),
    ...(measured && showMeasured ? [{ network: measured, style: STYLES.measured }] : []),
    ...(overlay.simulated ? [overlay.simulated] : []),
  ]);

  const fields = $derived(workbench.simulation.fullWave?.fields);
  const radiation = $derived(
    fields && band && simulated?.ports === 1 && worstDb !== null ? radiationOf(fields, band) : null,
  );

  function hold(): void {
    held = held || !simulated ? null : withOrigin(simulated, { label: `Held: ${simulated.origin.label}` });
  }
</script>

<div class="row">
  <select
    aria-label="Chart"
    value={kind}
    onchange={({ currentTarget }) => (chosenKind = currentTarget.value as ChartKind)}
  >
    <option value="s11">S11</option>
    <option value="s21" disabled={!hasS21}>S21</option>
    <option value="smith">Smith</option>
    <option value="vswr">VSWR</option>
  </select>
  <button
    title="Keep this curve on the chart, to compare with"
    aria-pressed={held !== null}
    disabled={!held && !simulated}
    onclick={hold}
  >
    Hold
  </button>
  {#if measured}<label class="row check"><input type="checkbox" bind:checked={showMeasured} />Bench trace</label>{/if}
  {#if band && worstDb !== null}
    <p class="grow number truncate">
      Worst return loss <strong>{worstDb.toFixed(1)} dB</strong> over {formatBand(band)}
    </p>
  {/if}
</div>
{#if radiation}
  <p class="small number">
    Efficiency <strong>{formatShare(radiation.efficiency)}</strong>, best realised gain
    <strong>{formatGain(radiation)}</strong>{#if radiation.rejection.length > 0}, rejection {formatRejection(
        radiation,
      )}{/if}
  </p>
  {#each lossWarnings(board, radiation.efficiency) as warning (warning)}<p class="note warn small">{warning}</p>{/each}
{/if}
<div class="chart">
  <Chart {kind} {traces} mask={workbench.boardMask} empty="No simulation yet. The Simulation panel says what to do." />
</div>

<style>
  .check {
    gap: 0.1rem;
  }

  .chart {
    flex: 1;
    min-height: 0;
  }
</style>
