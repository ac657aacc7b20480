<script lang="ts">
  import { onMount } from 'svelte';
  import { compare, type Comparison } from '#analysis/compare/comparison.ts';
  import { figureRows, traceHeadings } from '#analysis/compare/figure-rows.ts';
  import { judge, OUTCOME_LABELS } from '#analysis/compare/verdict.ts';
  import { UserError } from '#base/user-error.ts';
  import Panel from '../controls/Panel.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ComparisonDialog from './ComparisonDialog.svelte';
  import { exportReport } from './export-report.ts';
  import FigureTable from './FigureTable.svelte';
  import LimitsDialog from './LimitsDialog.svelte';

  let dialog = $state<'limits' | 'figures' | null>(null);
  const onclose = (): null => (dialog = null);

  // The Bench stays mounted, and a slider on the Design screen must not pay for a comparison that nobody sees.
  const simulated = $derived(workbench.screen === 'bench' ? workbench.simulated : null);
  const traces = $derived([workbench.measured, simulated].filter((network) => network !== null));

  const { comparison, problem } = $derived.by((): { comparison: Comparison | null; problem?: string } => {
    try {
      return { comparison: workbench.measured && simulated && compare(workbench.measured, simulated, workbench.mask) };
    } catch (error) {
      if (error instanceof UserError) return { comparison: null, problem: error.message };
      throw error;
    }
  });
  const verdicts = $derived(
    comparison ? [comparison.measured, comparison.simulated] : traces.map((network) => judge(network, workbench.mask)),
  );
  const headings = $derived(traceHeadings(workbench.measured, simulated));

  onMount(() => registerCommand('report.export', exportReport));
</script>

<Panel title="Verdict">
  {#snippet actions()}
    <button class="quiet small" onclick={() => (dialog = 'limits')}>Limits…</button>
    <button class="quiet small" disabled={verdicts.length === 0} onclick={() => (dialog = 'figures')}>Figures…</button>
    <button class="quiet small" disabled={!comparison} onclick={exportReport}>Report…</button>
  {/snippet}
  {#if workbench.measured}
    {@const { outcome, sentence } = verdicts[0]}
    <p>
      <span class="badge {outcome === 'incomplete' ? 'warn' : outcome}">{OUTCOME_LABELS[outcome]}</span>
      {#if workbench.measured.origin.kind === 'virtual'}<span class="badge warn">Virtual</span>{/if}
      {sentence}
    </p>
    <p class="small muted">{comparison?.sentence ?? problem ?? 'Run the full-wave solver to compare this sweep.'}</p>
    {#if comparison && simulated?.origin.kind === 'circuit'}
      <p class="small muted">The simulation is the quick estimate. Run full-wave before you trust the difference.</p>
    {/if}
  {:else}
    <p class="muted">Sweep the board, or open a sweep file, to judge it.</p>
  {/if}
  {#if verdicts.length > 0}<FigureTable label="Main figures" {headings} rows={figureRows(...verdicts)} />{/if}
</Panel>

{#if dialog === 'limits'}
  <LimitsDialog {onclose} />
{:else if dialog === 'figures' && verdicts.length > 0}
  <ComparisonDialog {headings} {verdicts} {comparison} {onclose} />
{/if}
