<script lang="ts">
  import { untrack } from 'svelte';
  import { textsOf } from '#analysis/wording/sentences.ts';
  import { yieldFindings } from '#analysis/yield/yield.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { diagnoser } from './diagnoser.svelte.ts';
  import TolerancesDialog from './TolerancesDialog.svelte';

  let shown = $state(false);
  let editing = $state(false);
  const estimate = $derived(shown ? diagnoser.yieldEstimate : null);

  $effect(() => {
    workbench.envelope = estimate?.envelope ?? null;
  });

  $effect(() => {
    void [workbench.board, workbench.mask, diagnoser.tolerances];
    if (!shown || diagnoser.yieldEstimate || !diagnoser.isQuick || workbench.screen !== 'bench') return;
    void untrack(diagnoser.estimateYield);
    return diagnoser.yielding.cancel;
  });

  function show(): void {
    shown = true;
    if (!diagnoser.isQuick) void diagnoser.estimateYield();
  }
</script>

<Panel title="Yield">
  {#snippet actions()}
    <button class="quiet small" onclick={() => (editing = true)}>Tolerances…</button>
    {#if estimate}
      <button class="small" onclick={() => (shown = false)}>Hide scatter</button>
    {:else}
      <button class="small" disabled={diagnoser.yielding.running} onclick={shown ? diagnoser.estimateYield : show}>
        Show scatter
      </button>
    {/if}
  {/snippet}
  <JobStatus job={diagnoser.yielding} label="Estimating the yield" />
  {#if estimate}
    <p>{textsOf(yieldFindings(estimate, workbench.measured, diagnoser.diagnosis), 'yield').join(' ')}</p>
  {:else if !diagnoser.yielding.running}
    <p class="small muted">See how many boards would pass, and whether this miss is ordinary.</p>
  {/if}
</Panel>

{#if editing}<TolerancesDialog onclose={() => (editing = false)} />{/if}
