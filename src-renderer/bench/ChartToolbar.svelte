<script lang="ts">
  import { CHART_KINDS, type ChartKind } from '#figures/chart/chart-kinds.ts';
  import Menu from '../controls/Menu.svelte';
  import { dialogs } from '../shell/dialogs.svelte.ts';
  import { charts } from '../state/chart-state.svelte.ts';
  import { overlay } from '../state/overlay.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { CHART_TABS, CHOOSABLE_KINDS } from './chart-tabs.ts';

  const NO_BOARD = 'Gain and patterns are simulated from a board. Choose one, or open its artwork.';

  const main = $derived(charts.settings.main);
  const second = $derived(charts.settings.second);
  const activeTab = $derived(charts.showAntenna ? undefined : CHART_TABS.find(({ kinds }) => kinds.includes(main)));
  const secondChoices = $derived([
    { label: 'None', checked: second === null, run: () => charts.change({ second: null }) },
    ...CHOOSABLE_KINDS.map((kind) => ({
      label: CHART_KINDS[kind].name,
      checked: kind === second,
      disabled: overlay.whyUnavailable(kind) !== null,
      run: () => charts.change({ second: kind }),
    })),
  ]);
</script>

{#snippet tab(label: string, kind: ChartKind, pressed: boolean)}
  {@const reason = pressed ? null : overlay.whyUnavailable(kind)}
  <button
    class="quiet"
    aria-pressed={pressed}
    aria-disabled={reason !== null}
    title={reason}
    onclick={() => (reason ? workbench.notify(reason) : charts.show(kind))}
  >
    {label}
  </button>
{/snippet}

<div class="row toolbar">
  <div class="row group" role="group" aria-label="Chart">
    {#each CHART_TABS as entry (entry.label)}
      {@render tab(entry.label, entry.kinds[0], entry === activeTab)}
    {/each}
    <button
      class="quiet"
      aria-pressed={charts.showAntenna}
      aria-disabled={!workbench.benchBoard}
      title={workbench.benchBoard ? undefined : NO_BOARD}
      onclick={() => (workbench.benchBoard ? (charts.showAntenna = true) : workbench.notify(NO_BOARD))}
    >
      Antenna
    </button>
  </div>
  {#if activeTab?.choices}
    <div class="row group choices" role="group" aria-label="{activeTab.label} of">
      {#each activeTab.kinds as kind, index (kind)}{@render tab(activeTab.choices[index], kind, kind === main)}{/each}
    </div>
  {/if}
  {#if !charts.showAntenna}
    <div class="row group tools">
      <button class="quiet" onclick={() => charts.zoomToBand()}>Zoom to band</button>
      <button class="quiet" onclick={() => (dialogs.open = 'axes')}>Axes…</button>
      <button class="quiet" title="Or double-click the chart" onclick={() => charts.addMarker()}>Add marker</button>
      <Menu class="quiet" label="Second chart" entries={secondChoices}>Second chart ▾</Menu>
    </div>
  {/if}
</div>

<style>
  .toolbar {
    flex-wrap: wrap;
    gap: 0.2rem 0.5rem;
    padding: 0.3rem 0.6rem;
    border-bottom: 1px solid var(--border);
  }

  .group {
    gap: 0.1rem;
  }

  .choices {
    padding-left: 0.5rem;
    border-left: 1px solid var(--border-strong);
  }

  .tools {
    margin-left: auto;
  }
</style>
