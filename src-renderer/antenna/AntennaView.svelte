<!-- @component The far field and the surface current of the board on the bench. It fills its parent. -->
<script lang="ts">
  import JobStatus from '../controls/JobStatus.svelte';
  import RunForecast from '../design/RunForecast.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import FieldsView from './FieldsView.svelte';

  const { simulation } = workbench;
  const result = $derived(simulation.fullWave);
</script>

{#if result?.fields}
  <FieldsView fields={result.fields} network={result.network} board={workbench.board} />
{:else}
  <div class="stack empty">
    {#if simulation.key}
      <p>The radiation pattern, the gain and the surface current come from a full-wave run of this board.</p>
      {#if !simulation.job.running}<button class="primary" onclick={simulation.run}>Solve the fields</button>
        <div class="status"><RunForecast /></div>{/if}
      <div class="status"><JobStatus job={simulation.job} label="Solving the fields" /></div>
    {:else}
      <p>This board cannot be built. Correct it on the Design screen.</p>
    {/if}
  </div>
{/if}

<style>
  .empty {
    align-items: center;
    justify-content: center;
    height: 100%;
    padding: 1rem;
    text-align: center;
  }

  .status {
    width: min(26rem, 100%);
    text-align: left;
  }
</style>
