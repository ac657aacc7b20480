<!-- @component The optimiser of a board without dimensions, which moves its stretches. -->
<script lang="ts">
  import { lossWarnings } from '#analysis/performance/loss-warning.ts';
  import { signed } from '#analysis/wording/numbers.ts';
  import { isImported, stretchesOf, type Board } from '#board/filtenna/board.ts';
  import { figureRows } from '#design/optimiser/figure-rows.ts';
  import { formatReturnLoss } from '#design/optimiser/outcome.ts';
  import type { Band } from '#rf/frequency.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import AimFields from './AimFields.svelte';
  import { stretchTuner } from './stretch-tuner.svelte.ts';

  const board = $derived(
    isImported(workbench.board) && stretchesOf(workbench.board).length > 0 ? workbench.board : null,
  );
  const disabled = $derived(stretchTuner.job.running);
  const found = $derived(
    board && (stretchTuner.found?.from === board || stretchTuner.found?.best.board === board)
      ? stretchTuner.found
      : null,
  );
  let aim = $state<{ typedBand: () => Band }>();

  function use(tuned: Board): void {
    workbench.setBoard(tuned);
    void workbench.simulation.run();
  }
</script>

<Panel title="Optimiser">
  {#snippet actions()}
    <button
      class="small"
      disabled={disabled || !board}
      onclick={() => board && aim && stretchTuner.start(board, aim.typedBand())}
    >
      Optimise
    </button>
  {/snippet}
  {#if board}
    <AimFields bind:this={aim} bind:returnLossDb={stretchTuner.returnLossDb} {disabled} />
  {:else}
    <p class="small muted">Mark an edge as a stretch on the drawing, and the optimiser moves it to meet a band.</p>
  {/if}
  <JobStatus job={stretchTuner.job} label="Optimising" />
  {#if found && !disabled}
    {@const { best, met, summary } = found}
    {@const concerns = found.warnings ?? lossWarnings(best.board, best.radiation?.efficiency)}
    {@const isGood = met && concerns.length === 0}
    <p class="note" class:pass={isGood} class:warn={!isGood} role="status">
      {summary ?? `Stopped early. The best full-wave run gave ${formatReturnLoss(best.returnLossDb)}.`}
      {concerns.join(' ')}
    </p>
    {#each figureRows(best.radiation, found.yield ?? null) as [label, value] (label)}
      <p class="small"><span class="muted">{label}:</span> {value}</p>
    {/each}
    {#if best.changes.length > 0}
      <p class="small">{best.changes.map(({ name, from, to }) => `${name} ${signed(to - from, 2)} mm`).join(', ')}</p>
      <button class="primary" disabled={board === best.board} onclick={() => use(best.board)}>
        {board === best.board ? 'In use; Undo goes back' : 'Use the best board'}
      </button>
    {/if}
  {/if}
</Panel>
