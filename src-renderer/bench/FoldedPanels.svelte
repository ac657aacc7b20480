<!-- @component A row of names, each of which unfolds its panel. -->
<script lang="ts">
  import { scrolls } from '../controls/scrolls.ts';
  import ScreenBoundary from '../shell/ScreenBoundary.svelte';
  import { dialogs } from '../shell/dialogs.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import FullWavePanel from './FullWavePanel.svelte';
  import { FOLDED_PANELS } from './side-panels.ts';

  const panels = $derived(FOLDED_PANELS.filter(({ needsBoard }) => !needsBoard || workbench.benchBoard));
</script>

{#if panels.length > 0}
  <div class="row names" role="group" aria-label="More panels">
    {#each panels as { label } (label)}
      {@const isOpen = dialogs.unfolded === label}
      <button class="quiet small" aria-expanded={isOpen} onclick={() => (dialogs.unfolded = isOpen ? null : label)}>
        <span class="arrow" aria-hidden="true">{isOpen ? '▾' : '▸'}</span>{label}
      </button>
    {/each}
  </div>
{/if}
{#each panels as { label, component: Content } (label)}
  <div class="scrolls unfolded" hidden={dialogs.unfolded !== label} {@attach scrolls}>
    <!-- The Design screen shows a Simulation panel of its own. -->
    {#if Content !== FullWavePanel || workbench.screen === 'bench'}<ScreenBoundary><Content /></ScreenBoundary>{/if}
  </div>
{/each}

<style>
  .names {
    flex: none;
    flex-wrap: wrap;
    gap: 0.1rem;
    padding: 0.15rem 0.4rem;
    border-top: 1px solid var(--border);
    background: var(--surface-raised);
  }

  [aria-expanded='true'] {
    color: var(--accent);
    font-weight: 600;
  }

  .arrow {
    width: 0.5rem;
  }

  .unfolded {
    flex: 0 0.2 auto;
    min-height: 4.5rem;
    max-height: 45%;
  }
</style>
