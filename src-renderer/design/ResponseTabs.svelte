<script lang="ts">
  import ExtractionView from './ExtractionView.svelte';
  import ParameterSweepView from './ParameterSweepView.svelte';
  import ResponseView from './ResponseView.svelte';

  const TABS = ['Response', 'Parameter sweep', 'Extract f0, Qe and k'] as const;
  let tab = $state<(typeof TABS)[number]>('Response');
</script>

<section aria-label="Response">
  <div class="row tabs" role="group" aria-label="View">
    {#each TABS as name (name)}
      <button class="quiet" aria-pressed={tab === name} onclick={() => (tab = name)}>{name}</button>
    {/each}
  </div>
  <div class="view" hidden={tab !== 'Response'}><ResponseView /></div>
  <!-- Kept mounted, so that a family of full-wave curves is not lost. -->
  <div class="view" hidden={tab !== 'Parameter sweep'}><ParameterSweepView /></div>
  {#if tab === 'Extract f0, Qe and k'}<div class="view"><ExtractionView /></div>{/if}
</section>

<style>
  section {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
    gap: 0.3rem;
    padding: 0.35rem 0.6rem;
  }

  .tabs {
    gap: 0.2rem;
  }

  .view {
    display: flex;
    flex-direction: column;
    gap: 0.35rem;
  }
</style>
