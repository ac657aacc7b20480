<script lang="ts">
  import { untrack } from 'svelte';
  import { isDesign, withParameters, type Board } from '#board/filtenna/board.ts';
  import { MOST_RUNS } from '#analysis/diagnosis/diagnose.ts';
  import { cropped, simulationGrid } from '#analysis/diagnosis/fit-window.ts';
  import { textsOf, type Finding, type FindingCode } from '#analysis/wording/sentences.ts';
  import { call } from '../backend/index.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import Panel from '../controls/Panel.svelte';
  import ProgressBar from '../controls/ProgressBar.svelte';
  import { dialogs } from '../shell/dialogs.svelte.ts';
  import { judgement } from '../state/judgement.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { diagnoser } from './diagnoser.svelte.ts';
  import DiagnosisDialog from './DiagnosisDialog.svelte';
  import KnownDialog from './KnownDialog.svelte';

  /** Left to the dialog, so that the buttons stay in view. The verdict gives the shift. */
  const DETAILS: readonly FindingCode[] = ['sits', 'inFull', 'trimUseless', 'trimNeedless'];

  /** These come under the buttons, for the same reason. */
  const FOOTNOTES: readonly FindingCode[] = ['ambiguous', 'markStretch', 'trim', 'trimStretch', 'tape', 'foil'];

  const { fitting, confirming } = diagnoser;
  let detailed = $state(false);
  let enteringKnown = $state(false);
  /** A fit that starts by itself solves nothing, so it has no runs to count. */
  let asked = $state(false);
  let showFitted = $state(false);
  let showNext = $state(false);

  const diagnosis = $derived(diagnoser.diagnosis);
  const explained = $derived(diagnosis?.explained ? diagnosis : null);
  const remedy = $derived(explained?.remedy);
  const knownCount = $derived(Object.values(diagnoser.known).filter(Boolean).length);
  const isPartial = $derived(
    diagnosis?.findings.some(({ code }) => code === 'unexplained' || code === 'noFaultInPart'),
  );
  const nextFails = $derived(remedy ? !remedy.pass && remedy.marginDb !== null : false);
  /** The span of a partial fit is part of the answer. */
  const isFootnote = ({ code }: Finding): boolean =>
    explained !== null && (FOOTNOTES.includes(code) || (code === 'span' && !isPartial));
  const findings = $derived(diagnosis?.findings.filter(({ code }) => !DETAILS.includes(code)) ?? []);
  const answer = $derived(findings.filter((one) => !isFootnote(one)));
  const footnotes = $derived(findings.filter(isFootnote));
  const shown = (kind: Finding['kind']): string => textsOf(answer, kind).join(' ');

  $effect(() => {
    void [
      workbench.measured,
      workbench.board,
      workbench.mask,
      workbench.screen,
      diagnoser.tolerances,
      diagnoser.known,
      diagnoser.isQuick,
    ];
    untrack(diagnoser.follow);
  });

  $effect(() => {
    workbench.predictions = [
      ...(showFitted && explained ? [explained.fitted] : []),
      ...(showNext && remedy ? [remedy.predicted] : []),
    ]
      .map((network) => cropped(network, workbench.simulation.grid))
      .filter(({ hz }) => hz.length > 1);
  });

  /** The board's own run comes first and through the Bench, so that it also reaches the chart and the report. */
  async function start(): Promise<void> {
    const { simulation, board, measured } = workbench;
    // On the fit's own span, so that one run serves both.
    if (!simulation.fullWave && !isDesign(board) && measured) simulation.chosenGrid ??= simulationGrid(board, measured);
    if (!simulation.fullWave) await simulation.run();
    // The answer needs the room.
    if (simulation.fullWave) dialogs.unfolded = null;
    asked = true;
    if (simulation.fullWave) await diagnoser.start();
    asked = false;
  }

  function seeOnDrawing(): void {
    diagnoser.drawsRemedy = true;
    workbench.screen = 'design';
  }

  function useRealCopper(): void {
    workbench.setBoard(withParameters(workbench.board, { copperThickness: 0.035 }));
    void start();
  }

  async function save(next: Board): Promise<void> {
    const { board } = await call('designs.save', { board: next });
    const open = (): void => {
      workbench.setBoard(board);
      workbench.screen = 'design';
    };
    workbench.notify(`Saved the design “${board.name}”.`, { action: { label: 'Open it', run: open } });
  }
</script>

{#snippet knownButton()}
  <button class="small" onclick={() => (enteringKnown = true)}>
    Known values{knownCount > 0 ? ` (${knownCount})` : ''}…
  </button>
{/snippet}

<Panel title="Diagnosis">
  {#snippet actions()}
    {#if diagnosis && !diagnoser.isCurrent}
      <span class="badge">{diagnoser.isBusy ? 'Updating…' : 'Out of date'}</span>
    {:else if isPartial && explained?.confirmed}
      <span class="badge warn">Partly explained</span>
    {:else if explained?.confirmed}
      <span class="badge pass" title="A full-wave run of the fitted board matches the sweep">Confirmed</span>
    {:else if explained && !diagnoser.isBusy}
      <button class="quiet small" title="Check the fit with a full-wave run" onclick={diagnoser.confirm}>
        Confirm
      </button>
    {:else if diagnosis && !explained}
      <span class="badge warn">Not explained</span>
    {/if}
    {#if explained}<button class="quiet small" onclick={() => (detailed = true)}>Details…</button>{/if}
  {/snippet}

  {#if !workbench.measured}
    <p class="muted">With a sweep, this says why the board differs from its simulation and what to change.</p>
  {:else if !workbench.measured.s[0]}
    <p class="small muted">A diagnosis needs S11, and this trace holds only S21. Open the two files together.</p>
  {:else if diagnosis}
    <p class:muted={!diagnoser.isCurrent}>{shown('cause')}</p>
    {#if explained}
      <p class="small" class:muted={!diagnoser.isCurrent}>
        {shown('remedy')}
      </p>
      <div class="row choices">
        {#if remedy}
          <button
            class="small"
            class:primary={!nextFails && !judgement.verdicts[0]?.pass}
            onclick={() => save(remedy.board).catch(workbench.reportError)}
          >
            Save next board
          </button>
          <button class="small" onclick={seeOnDrawing}>See it on the drawing</button>
          <button class="small" aria-pressed={showNext} onclick={() => (showNext = !showNext)}>Plot next board</button>
        {/if}
        <button class="small" aria-pressed={showFitted} onclick={() => (showFitted = !showFitted)}>Plot the fit</button>
        {@render knownButton()}
      </div>
      <p class="small muted">{[...textsOf(footnotes, 'remedy'), ...textsOf(footnotes, 'cause')].join(' ')}</p>
    {:else}
      <ul class="small" class:muted={!diagnoser.isCurrent}>
        {#each textsOf(diagnosis.findings, 'check') as text (text)}<li>{text}</li>{/each}
      </ul>
      {#if !diagnosis.explained && diagnosis.misfit !== null && diagnoser.isCurrent && !diagnoser.isBusy}
        <div class="row choices">
          {#if diagnosis.worthConfirming}
            <button class="small" onclick={diagnoser.confirm}>Look closer, with a full-wave run</button>
          {/if}
          {@render knownButton()}
        </div>
      {/if}
    {/if}
  {:else if !fitting.running}
    <p class="small muted">
      Fit this board to the sweep to learn why they differ. It takes up to {MOST_RUNS} full-wave runs.
    </p>
  {/if}

  {#if diagnosis?.findings.some(({ code }) => code === 'copperLoss' || code === 'checkThickness')}
    <div class="row"><button class="small" onclick={useRealCopper}>Diagnose with 35 µm copper</button></div>
  {/if}
  {#if workbench.measured?.s[0] && !diagnoser.isCurrent && !diagnoser.isBusy}
    <div class="row">
      <button class="primary" disabled={workbench.simulation.job.running} onclick={start}>
        {diagnosis ? 'Diagnose again' : 'Diagnose'}
      </button>
      {#if !explained}{@render knownButton()}{/if}
    </div>
  {/if}
  {#if fitting.error || asked}
    <JobStatus job={fitting} label="Fitting the board to the sweep" />
  {:else if fitting.running && !diagnosis}
    <ProgressBar label="Fitting the board to the sweep" oncancel={fitting.cancel} />
  {/if}
  <JobStatus job={confirming} label="Confirming with a full-wave run" />
</Panel>

{#if enteringKnown}<KnownDialog onclose={() => (enteringKnown = false)} />{/if}
{#if detailed && explained}<DiagnosisDialog diagnosis={explained} onclose={() => (detailed = false)} />{/if}

<style>
  .choices {
    flex-wrap: wrap;
    gap: 0.35rem;
  }

  ul {
    display: grid;
    gap: 0.25rem;
    margin: 0;
    padding-left: 1.2rem;
  }
</style>
