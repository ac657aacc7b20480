<script lang="ts">
  import { onMount } from 'svelte';
  import { figureRows, traceHeadings } from '#analysis/compare/figure-rows.ts';
  import { OUTCOME_LABELS } from '#analysis/compare/verdict.ts';
  import { describeMask } from '#analysis/wording/verdicts.ts';
  import { formatBand } from '#rf/frequency.ts';
  import Panel from '../controls/Panel.svelte';
  import { registerCommand } from '../shell/commands.svelte.ts';
  import { judgement } from '../state/judgement.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ComparisonDialog from './ComparisonDialog.svelte';
  import { exportReport } from './export-report.ts';
  import FigureTable from './FigureTable.svelte';
  import LimitsDialog from './LimitsDialog.svelte';

  let dialog = $state<'limits' | 'figures' | null>(null);
  const onclose = (): null => (dialog = null);

  const { simulated, comparison, problem, verdicts, offer } = $derived(judgement);
  const headings = $derived(traceHeadings(workbench.measured, simulated));
  const withoutSimulation = $derived(
    workbench.benchBoard
      ? 'Run the full-wave solver to compare this sweep.'
      : 'To compare it, choose a board, or open your simulation and pick “Use as the simulation” in its ▾ menu.',
  );

  onMount(() => registerCommand('report.export', exportReport));
</script>

<Panel title="Verdict">
  {#snippet actions()}
    <button class="quiet small" onclick={() => (dialog = 'limits')}>Limits…</button>
    <button class="quiet small" disabled={verdicts.length === 0} onclick={() => (dialog = 'figures')}>Figures…</button>
    <button class="quiet small" disabled={!workbench.measured} onclick={exportReport}>Report…</button>
  {/snippet}
  {#if workbench.measured}
    {@const { outcome, sentence, looksLike } = verdicts[0]}
    <p>
      <span class="badge {outcome === 'pass' || outcome === 'fail' ? outcome : 'warn'}">{OUTCOME_LABELS[outcome]}</span>
      {#if workbench.measured.origin.kind === 'virtual'}<span class="badge warn">Virtual</span>{/if}
      {sentence}
    </p>
    {#if offer}
      <div class="row note">
        <p class="grow">
          {!verdicts[0].holdsS11
            ? 'To judge its S21:'
            : workbench.mask.length > 0
              ? 'This sweep works far from the limits.'
              : 'Going by the curves:'}
        </p>
        <button class="small" title={describeMask(offer)} onclick={() => (workbench.mask = offer)}>
          Use {formatBand(offer[0])}
        </button>
      </div>
    {/if}
    {#if !looksLike}<p class="small muted">{comparison?.sentence ?? problem ?? withoutSimulation}</p>{/if}
    {#if comparison && simulated?.origin.kind === 'circuit'}
      <p class="small muted">The simulation is the quick estimate. Run full-wave before you trust the difference.</p>
    {/if}
  {:else}
    <p class="muted">Sweep the board, or open a sweep file, to see whether it passes.</p>
  {/if}
  {#if verdicts.length > 0}<FigureTable label="Main figures" {headings} rows={figureRows(...verdicts)} />{/if}
</Panel>

{#if dialog === 'limits'}
  <LimitsDialog {onclose} />
{:else if dialog === 'figures' && verdicts.length > 0}
  <ComparisonDialog {headings} {verdicts} {comparison} {onclose} />
{/if}
