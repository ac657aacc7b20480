<!-- @component How long a full-wave run of the board would take, or why it cannot be made. It asks only while in view. -->
<script lang="ts">
  import { benchRequest, forecastText, MeshPlanner } from './mesh-planner.svelte.ts';

  let width = $state(0);
  const isInView = $derived(width > 0);
  const planner = new MeshPlanner(() => (isInView ? benchRequest() : null));
</script>

<div class="stack" bind:clientWidth={width}>
  {#if planner.job.error}
    <p class="note fail">{planner.job.error}</p>
  {:else}
    <p class="small muted">{planner.plan ? forecastText(planner.plan) : 'Laying out the mesh…'}</p>
  {/if}
  {#each planner.plan?.warnings ?? [] as warning, index (index)}<p class="note warn">{warning}</p>{/each}
</div>
