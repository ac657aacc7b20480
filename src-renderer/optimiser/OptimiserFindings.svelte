<script lang="ts">
  import { sameBoard } from '#board/filtenna/board-file.ts';
  import { PARAMETERS } from '#board/filtenna/parameters.ts';
  import { figureRows } from '#design/optimiser/figure-rows.ts';
  import { concernsOf, dimensionChanges, formatReturnLoss, keptDesign } from '#design/optimiser/outcome.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import type { Findings } from './optimiser.svelte.ts';

  let { findings, running }: { findings: Findings; running: boolean } = $props();

  const made = $derived(findings.yield ?? null);
  const concerns = $derived(concernsOf(findings.best, made));
  const isGood = $derived(findings.best.returnLossDb >= findings.wantedDb && concerns.length === 0);
  const kept = $derived(keptDesign(findings.best));
  const changes = $derived(dimensionChanges(findings.from, kept));
  const inUse = $derived(workbench.board === kept);
  const isOfThisBoard = $derived(inUse || sameBoard(workbench.board, findings.from));

  function use(): void {
    workbench.setBoard(kept);
    void workbench.simulation.run();
  }
</script>

{#if !isOfThisBoard}<p class="small muted">For “{findings.from.name}” as it was then, not the board shown:</p>{/if}
{#if !running}
  <p class="note" class:pass={isGood && isOfThisBoard} class:warn={!isGood} role="status">
    {findings.summary ?? `Stopped early. The best full-wave run gave ${formatReturnLoss(findings.best.returnLossDb)}.`}
  </p>
  <table aria-label="Figures of the best design">
    <tbody>
      {#each figureRows(findings.best.radiation, made) as [label, value] (label)}
        <tr><th scope="row">{label}</th><td>{value}</td></tr>
      {/each}
    </tbody>
  </table>
  {#each concerns as concern (concern)}<p class="note warn">{concern}</p>{/each}
{/if}
<p class="small muted">Worst return loss, run by run:</p>
<ol aria-label="Worst return loss of each full-wave run">
  {#each findings.history as db, run (run)}
    <li class="badge number" class:pass={isGood && db >= findings.wantedDb} title="Run {run + 1}">
      {formatReturnLoss(db)}
    </li>
  {/each}
</ol>
{#if changes.length > 0}
  {#if !running}
    <button class="primary" disabled={inUse} onclick={use}>
      {inUse ? 'In use; Undo goes back' : 'Use the best design'}
    </button>
  {/if}
  <details>
    <summary>{changes.length} {changes.length === 1 ? 'dimension changes' : 'dimensions change'}</summary>
    <table>
      <thead>
        <tr><th>Dimension, mm</th><th class="number">Was</th><th class="number">Best</th></tr>
      </thead>
      <tbody>
        {#each changes as { name, from, to } (name)}
          <tr>
            <td class="small">{PARAMETERS[name].label} <code class="muted">{name}</code></td>
            <td class="number">{from.toFixed(3)}</td>
            <td class="number">{to.toFixed(3)}</td>
          </tr>
        {/each}
      </tbody>
    </table>
  </details>
{/if}

<style>
  ol {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  th[scope='row'] {
    white-space: nowrap;
  }

  table {
    width: 100%;
  }
</style>
