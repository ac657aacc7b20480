<script lang="ts">
  import { onDestroy, untrack } from 'svelte';
  import { formatShare } from '#analysis/performance/radiation.ts';
  import { SUBSTRATE_PRESETS } from '#board/filtenna/substrate-presets.ts';
  import { bandOf } from '#board/filtenna/board.ts';
  import { centreHz } from '#rf/frequency.ts';
  import { idealTraces } from '#design/synthesis/ideal-traces.ts';
  import { USUAL_TUNED_DB, type Specification } from '#design/synthesis/filter-specification.ts';
  import { SOLVER_NAMES } from '#design/synthesis/synthesis-steps.ts';
  import { MOST_FULL_WAVE_RUNS, type Synthesis } from '#design/synthesis/synthesise.ts';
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
  const { order, stopBand, tunedDb = USUAL_TUNED_DB } = earlier?.target ?? {};
  const rippleDb = tunedDb === USUAL_TUNED_DB ? undefined : earlier?.target.rippleDb;
  const { substrate } = workbench.board;

  let specification = $state.raw<Specification>({
    centreHz: centreHz(band),
    bandwidthHz: band.stopHz - band.startHz,
    order: stopBand ? undefined : order,
    rippleDb,
    stopBand,
    substrate: { ...substrate, copperThickness: substrate.copperThickness || SUBSTRATE_PRESETS.RO3003.copperThickness },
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
    workbench.simulation.forgetRuns();
    onclose();
  }
</script>

<Dialog title="New filtenna from a specification" width="78rem" {onclose}>
  <div class="columns">
    <div class="stack">
      <SpecificationForm bind:specification />
      <p class="small muted">
        The steps follow the form as a sketch, which can be 1 % off in frequency. Size and tune makes it a board to
        order, in at most {MOST_FULL_WAVE_RUNS} full-wave runs.
        {#if specification.rippleDb === undefined}
          It aims for {USUAL_TUNED_DB} dB and the best yield, unless you type a ripple or a return loss.
        {/if}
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
    <div class="grow">
      <JobStatus {job} label="Synthesising" />
      {#if synthesis}
        Worst return loss <strong>{synthesis.returnLossDb.toFixed(1)} dB</strong> ({SOLVER_NAMES[synthesis.solver]}),
        efficiency {synthesis.radiation ? '' : 'about'}
        <strong>{formatShare(synthesis.efficiency)}</strong>{#if synthesis.yield}, yield <strong>
            {formatShare(synthesis.yield.passShare)}
          </strong>{/if}
      {/if}
    </div>
    <button disabled={!synthesis} onclick={() => synthesis && exportTrace(idealTraces(synthesis).filtenna)}>
      Export the ideal trace…
    </button>
    {#if synthesis?.solver === 'fullwave'}
      <button class="primary" onclick={() => take(synthesis)}>Use this design</button>
    {:else}
      <button disabled={!synthesis} onclick={() => synthesis && take(synthesis)}>Use the sketch</button>
      <button class="primary" disabled={!synthesis} onclick={() => run('fullwave')}>Size and tune</button>
    {/if}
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
