<script lang="ts">
  import { bandOf, isDesign } from '#board/filtenna/board.ts';
  import { MOST_RUNS } from '#design/optimiser/tuning-specification.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { optimiser } from './optimiser.svelte.ts';
  import OptimiserFindings from './OptimiserFindings.svelte';

  const design = $derived(isDesign(workbench.board) ? workbench.board : null);
  const disabled = $derived(optimiser.job.running);
  // The band follows the board's until it is typed over.
  const [boardStartHz, boardStopHz] = $derived([bandOf(workbench.board).startHz, bandOf(workbench.board).stopHz]);
  let band = $derived({ startHz: boardStartHz, stopHz: boardStopHz });
</script>

<Panel title="Optimiser">
  {#snippet actions()}
    <button
      class="small"
      disabled={disabled || !design}
      onclick={() => design && optimiser.start(design, band, workbench.limits)}
    >
      Optimise
    </button>
  {/snippet}
  {#if design}
    <div class="fields">
      <FrequencyInput
        label="Band from"
        {disabled}
        value={band.startHz}
        onchange={(startHz) => (band = { ...band, startHz })}
      />
      <FrequencyInput
        label="Band to"
        {disabled}
        value={band.stopHz}
        onchange={(stopHz) => (band = { ...band, stopHz })}
      />
      <NumberInput
        label="Least return loss"
        unit="dB"
        min={1}
        max={60}
        {disabled}
        bind:value={optimiser.returnLossDb}
      />
      <NumberInput
        label="Most full-wave runs"
        min={1}
        max={MOST_RUNS}
        integer
        {disabled}
        bind:value={optimiser.maxRuns}
      />
    </div>
  {/if}
  <JobStatus job={optimiser.job} label="Optimising" />
  {#if optimiser.findings}
    <OptimiserFindings findings={optimiser.findings} running={disabled} />
  {:else if design && !disabled}
    <p class="small muted">
      Tunes gaps, cuts, lines and the patch within the design rules, for return loss and then for yield. Full-wave
      checks every step.
    </p>
  {/if}
</Panel>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.35rem 0.5rem;
  }
</style>
