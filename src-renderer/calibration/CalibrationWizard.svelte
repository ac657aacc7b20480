<script lang="ts">
  import { onMount } from 'svelte';
  import Dialog from '../controls/Dialog.svelte';
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import FinishStep from './FinishStep.svelte';
  import SetupStep from './SetupStep.svelte';
  import StandardStep from './StandardStep.svelte';
  import { STEP_TITLES, wizard, type Step } from './wizard.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();
  const steps: Step[] = $derived(['setup', ...wizard.standards, 'finish']);
  const isDone = (step: Step): boolean => step !== 'setup' && step !== 'finish' && wizard.sweeps[step] !== undefined;

  onMount(() => {
    if (!wizard.started) {
      wizard.restart();
      wizard.kit = calibrations.inForce.calibration?.kit ?? wizard.kit;
    }
    calibrations.list().catch(workbench.reportError);
    return wizard.job.cancel;
  });
</script>

<Dialog title={calibrations.virtual ? 'Calibrate the virtual analyser' : 'Calibrate'} width="58rem" {onclose}>
  <nav class="row" aria-label="Steps">
    {#each steps as step, index (step)}
      <button class="quiet" aria-current={step === wizard.step ? 'step' : undefined} onclick={() => wizard.goTo(step)}>
        <span class="badge" class:pass={isDone(step)} aria-hidden="true">{isDone(step) ? '✓' : index + 1}</span>
        {STEP_TITLES[step]}{#if isDone(step)}<span class="visually-hidden">, measured</span>{/if}
      </button>
    {/each}
  </nav>
  <div class="stack step">
    {#if instruments.state.status !== 'connected' && wizard.step !== 'finish'}
      <div class="row">
        <p class="note warn grow" role="alert">
          {instruments.job.error ??
            (instruments.state.status === 'lost'
              ? 'The instrument was lost. Plug it in again.'
              : 'No instrument is connected.')}
          {#if wizard.started}The finished steps are kept.{/if}
        </p>
        <button disabled={instruments.job.running} onclick={instruments.connect}>Connect</button>
      </div>
    {/if}
    {#each wizard.warnings as warning (warning)}<p class="note warn">{warning}</p>{/each}
    {#if wizard.step === 'setup'}
      <SetupStep />
    {:else if wizard.step !== 'finish'}
      <StandardStep standard={wizard.step} />
    {:else if wizard.result.calibration}
      <FinishStep calibration={wizard.result.calibration} ondone={onclose} />
    {:else}
      <p class="note warn" role="alert">{wizard.result.problem}</p>
    {/if}
  </div>
  {#snippet footer()}
    {#if wizard.started}<button class="danger" onclick={() => wizard.restart()}>Start again</button>{/if}
    <span class="grow"></span>
    <button onclick={onclose}>{wizard.started ? 'Continue later' : 'Cancel'}</button>
    {#if wizard.step === 'setup'}<button class="primary" onclick={() => wizard.advance()}>Next</button>{/if}
  {/snippet}
</Dialog>

<style>
  nav {
    padding-bottom: 0.5rem;
    border-bottom: 1px solid var(--border);
  }

  nav button.quiet[aria-current] {
    border-color: var(--accent);
    background: var(--accent-soft);
    font-weight: 600;
  }

  .step {
    flex: none;
    min-height: 29rem;
  }
</style>
