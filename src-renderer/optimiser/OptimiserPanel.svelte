<script lang="ts">
  import { isDesign } from '#board/filtenna/board.ts';
  import { MOST_RUNS } from '#design/optimiser/tuning-specification.ts';
  import type { Band } from '#rf/frequency.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import AimFields from './AimFields.svelte';
  import { optimiser } from './optimiser.svelte.ts';
  import OptimiserFindings from './OptimiserFindings.svelte';

  const design = $derived(isDesign(workbench.board) ? workbench.board : null);
  const disabled = $derived(optimiser.job.running);
  let aim = $state<{ typedBand: () => Band }>();
</script>

<Panel title="Optimiser">
  {#snippet actions()}
    <button
      class="small"
      disabled={disabled || !design}
      onclick={() => design && aim && optimiser.start(design, aim.typedBand(), workbench.limits)}
    >
      Optimise
    </button>
  {/snippet}
  {#if design}
    <AimFields bind:this={aim} bind:returnLossDb={optimiser.returnLossDb} {disabled}>
      <NumberInput
        label="Most full-wave runs"
        min={1}
        max={MOST_RUNS}
        integer
        {disabled}
        bind:value={optimiser.maxRuns}
      />
    </AimFields>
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
