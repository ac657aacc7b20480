<!-- @component Says what the simulated trace is, and runs the full-wave solver on the workbench's board. -->
<script lang="ts">
  import { isImported, statedBandOf } from '#board/filtenna/board.ts';
  import { MESH_QUALITIES } from '#simulation/fullwave/fullwave.ts';
  import { checkGrid, formatBand, type Grid } from '#rf/frequency.ts';
  import { spanOf } from '#rf/network.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import RunForecast from '../design/RunForecast.svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  const { simulation } = workbench;
  const { job } = simulation;
  /** The circuit model follows a slider on this same grid. */
  const MOST_POINTS = 5001;
  const SOURCES = { solved: 'solved', cache: 'solved earlier', stored: 'supplied with the app' };

  const { current, fullWave, grid } = $derived(simulation);
  const upToDate = $derived(fullWave?.quality === simulation.quality && fullWave.fields !== undefined);

  const sweptSpan = $derived(workbench.measured && spanOf(workbench.measured));
  const missesSweep = $derived(sweptSpan && (sweptSpan.stopHz <= grid.startHz || sweptSpan.startHz >= grid.stopHz));

  /** Artwork that states no band has only a guess for a span. */
  const clipsSweep = $derived(
    sweptSpan &&
      isImported(workbench.board) &&
      !statedBandOf(workbench.board) &&
      (sweptSpan.startHz < grid.startHz || sweptSpan.stopHz > grid.stopHz),
  );

  function changeGrid(changes: Partial<Grid>): void {
    checkGrid({ ...grid, ...changes });
    simulation.chosenGrid = { ...grid, ...changes };
  }
</script>

<Panel title="Simulation">
  {#snippet actions()}
    <select class="small" aria-label="Mesh" bind:value={simulation.quality} disabled={job.running}>
      {#each MESH_QUALITIES as quality (quality)}
        <option value={quality}>{quality[0].toUpperCase()}{quality.slice(1)}</option>
      {/each}
    </select>
    <button
      class="small"
      class:primary={!fullWave}
      disabled={job.running || upToDate || !simulation.key}
      title={upToDate ? 'This board is solved on this mesh already' : undefined}
      onclick={simulation.run}
    >
      Run full-wave
    </button>
  {/snippet}
  <JobStatus {job} label="Solving" />
  {#if !job.running}
    {#if fullWave}
      <p class="small">
        Full-wave, {fullWave.quality} mesh of {fullWave.cells.toLocaleString('en')} cells, {SOURCES[
          fullWave.source
        ]}{fullWave.source === 'solved' ? ` in ${fullWave.seconds.toFixed(1)} s` : ''}.
      </p>
      {#if fullWave.meshError}
        <p class="note">{fullWave.meshError.sentence}</p>
      {:else}
        <button class="small" title="Solves it again on a second mesh, and compares" onclick={simulation.checkMesh}>
          Check the mesh's error
        </button>
      {/if}
    {:else if current.source === 'aligned'}
      <p class="small">Circuit model, aligned to the full-wave run of {simulation.alignment?.design.name}.</p>
    {:else if current.source === 'circuit'}
      <p class="small">Quick estimate from the circuit model. Run full-wave before you rely on it.</p>
    {:else if current.source === 'none' && current.problem}
      <p class="note fail">{current.problem}</p>
    {:else}
      <p class="note">This board has no quick estimate. Run full-wave to simulate it.</p>
    {/if}
    {#if simulation.key && fullWave?.quality !== simulation.quality}<RunForecast />{/if}
  {/if}
  {#if sweptSpan && (missesSweep || clipsSweep) && sweptSpan.startHz > 0 && sweptSpan.stopHz > sweptSpan.startHz}
    <div class="row note warn">
      <p class="grow">The sweep {missesSweep ? 'lies' : 'reaches'} outside the simulated span.</p>
      <button class="small" onclick={() => changeGrid(sweptSpan)}>Use its span</button>
    </div>
  {/if}
  <details class="small">
    <summary class="muted">{formatBand(grid)}, {grid.points} points</summary>
    <div class="span">
      <FrequencyInput label="Simulate from" value={grid.startHz} onchange={(startHz) => changeGrid({ startHz })} />
      <FrequencyInput label="Simulate to" value={grid.stopHz} onchange={(stopHz) => changeGrid({ stopHz })} />
      <NumberInput
        label="Simulated points"
        value={grid.points}
        integer
        min={11}
        max={MOST_POINTS}
        onchange={(points) => changeGrid({ points })}
      />
    </div>
    {#if simulation.chosenGrid}
      <button class="small" onclick={() => (simulation.chosenGrid = null)}>Use the board's span</button>
    {/if}
  </details>
  {#each current.network?.origin.warnings ?? [] as warning, index (index)}<p class="note warn">{warning}</p>{/each}
</Panel>

<style>
  select {
    min-height: max(24px, 1.8rem);
  }

  .span {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 0.4rem;
    margin: 0.3rem 0;
  }
</style>
