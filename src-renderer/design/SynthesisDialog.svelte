<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { bandOf } from '#board/filtenna/board.ts';
  import { centreHz } from '#rf/frequency.ts';
  import { idealTraces } from '#design/synthesis/ideal-traces.ts';
  import type { Specification } from '#design/synthesis/filter-specification.ts';
  import { SOLVER_NAMES } from '#design/synthesis/synthesis-steps.ts';
  import type { Synthesis } from '#design/synthesis/synthesise.ts';
  import { call } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { exportTrace } from '../files/export-trace.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { useEditor } from './editor.svelte.ts';
  import { library } from './library.svelte.ts';
  import SpecificationForm from './SpecificationForm.svelte';
  import SynthesisSteps from './SynthesisSteps.svelte';

  let { onclose }: { onclose: () => void } = $props();

  const editor = useEditor();
  const job = new Job();
  const band = bandOf(workbench.board);
  const earlier = editor.synthesis?.design.band === band ? editor.synthesis : null;
  const { order, rippleDb, stopBand } = earlier?.target ?? {};

  let specification = $state.raw<Specification>({
    centreHz: centreHz(band),
    bandwidthHz: band.stopHz - band.startHz,
    order: stopBand ? undefined : order,
    rippleDb,
    stopBand,
    substrate: workbench.board.substrate,
    limits: workbench.limits,
  });
  let result = $state.raw(earlier && { synthesis: earlier, asked: untrack(() => specification) });
  const isCurrent = $derived(result?.asked === specification);

  async function run(solver: Synthesis['solver']): Promise<void> {
    const asked = specification;
    const synthesis = await job.run((control) => call('designs.synthesise', { specification: asked, solver }, control));
    if (synthesis) result = { synthesis, asked };
  }

  // The circuit model is quick enough to follow the form.
  $effect(() => {
    if (!isCurrent && specification) void untrack(() => run('circuit'));
  });
  onDestroy(job.cancel);

  function take({ design, ...rest }: Synthesis): void {
    editor.synthesis = { ...rest, design };
    editor.edit({ ...design, name: library.freeName(design.name) });
    onclose();
  }
</script>

<Dialog title="New filtenna from a specification" width="78rem" {onclose}>
  <div class="columns">
    <div class="stack">
      <SpecificationForm bind:specification />
      <JobStatus {job} label="Synthesising" />
      <p class="small muted">
        The circuit model can place the band up to 1 % off, which spoils its edge. Size by full-wave, or optimise the
        design, before you build it.
      </p>
    </div>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex (the keyboard must be able to scroll it) -->
    <div class="stack steps" role="region" aria-label="Synthesis steps" aria-busy={job.running} tabindex="0">
      {#if result && (isCurrent || job.running)}
        {#each result.synthesis.warnings as warning (warning)}<p class="note warn">{warning}</p>{/each}
        <SynthesisSteps synthesis={result.synthesis} />
      {:else}
        <p class="muted">
          {job.running ? 'Each step will appear here with its numbers.' : 'Change the specification to see its steps.'}
        </p>
      {/if}
    </div>
  </div>
  {#snippet footer()}
    {@const synthesis = isCurrent && !job.running ? result?.synthesis : undefined}
    <p class="grow">
      {#if synthesis}Worst return loss <strong>{synthesis.returnLossDb.toFixed(1)} dB</strong> ({SOLVER_NAMES[
          synthesis.solver
        ]}){/if}
    </p>
    <button disabled={!synthesis} onclick={() => synthesis && exportTrace(idealTraces(synthesis).filtenna)}>
      Export the ideal trace…
    </button>
    <button
      disabled={synthesis?.solver !== 'circuit'}
      title="About 14 runs on small test boards"
      onclick={() => run('fullwave')}
    >
      Size by full-wave
    </button>
    <button class="primary" disabled={!synthesis} onclick={() => synthesis && take(synthesis)}>Use this design</button>
  {/snippet}
</Dialog>

<style>
  .columns {
    display: grid;
    grid-template: minmax(0, 1fr) / 18rem minmax(0, 1fr);
    gap: 1.4rem;
    height: max(32rem, 70vh);
  }

  .steps {
    position: relative;
    padding-right: 0.4rem;
    overflow-y: auto;
  }

  .steps[aria-busy='true'] {
    filter: grayscale(1);
  }
</style>
