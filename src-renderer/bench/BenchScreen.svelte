<script lang="ts">
  import CalibrationPanel from '../calibration/CalibrationPanel.svelte';
  import DiagnosisPanel from '../comparison/DiagnosisPanel.svelte';
  import VerdictPanel from '../comparison/VerdictPanel.svelte';
  import Panel from '../controls/Panel.svelte';
  import { scrolls } from '../controls/scrolls.ts';
  import InstrumentPanel from '../instruments/InstrumentPanel.svelte';
  import NoticeList from '../shell/NoticeList.svelte';
  import ScreenBoundary from '../shell/ScreenBoundary.svelte';
  import { preferences } from '../state/preferences.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import ChartArea from './ChartArea.svelte';
  import FoldedPanels from './FoldedPanels.svelte';
  import Welcome from './Welcome.svelte';

  const shown = $derived(workbench.screen === 'bench');
</script>

<div class="bench">
  <div class="main">
    {#if preferences.showWelcome}<Welcome />{/if}
    <section class="charts" aria-label="Charts">
      {#if shown}<ScreenBoundary><ChartArea /></ScreenBoundary>{/if}
    </section>
    <!-- Under the chart alone, so that the Sweep button never moves. -->
    {#if shown}<NoticeList />{/if}
  </div>
  <div class="side" {@attach scrolls}>
    <div class="scrolls verdict" {@attach scrolls}><ScreenBoundary><VerdictPanel /></ScreenBoundary></div>
    <div class="scrolls cause" {@attach scrolls}>
      {#if workbench.benchBoard}
        <ScreenBoundary><DiagnosisPanel /></ScreenBoundary>
      {:else}
        <Panel title="Diagnosis">
          <p class="small muted">
            To learn why a sweep differs and what to change, choose its board above, or open the board’s artwork.
          </p>
        </Panel>
      {/if}
    </div>
    <FoldedPanels />
    <div class="instrument">
      <InstrumentPanel />
      <CalibrationPanel />
    </div>
  </div>
</div>

<style>
  .bench {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr) 26rem;
    height: 100%;
    background: var(--surface);
  }

  .main,
  .charts,
  .side {
    display: flex;
    flex-direction: column;
    min-height: 0;
  }

  .charts {
    flex: 1;
  }

  .side {
    overflow-y: auto;
    border-left: 1px solid var(--border);
  }

  /* A shadow shows on whichever side has more to scroll to. */
  .side :global(.scrolls) {
    --cover: linear-gradient(var(--surface), var(--surface));
    --shade: light-dark(rgb(0 0 0 / 22%), rgb(255 255 255 / 22%));

    overflow-y: auto;
    background:
      var(--cover) top / 100% 10px no-repeat local,
      var(--cover) bottom / 100% 10px no-repeat local,
      linear-gradient(var(--shade), transparent) top / 100% 8px no-repeat scroll,
      linear-gradient(transparent, var(--shade)) bottom / 100% 8px no-repeat scroll;
    scrollbar-width: thin;
  }

  .side :global(.scrolls > section) {
    background: none;
  }

  .side :global(.scrolls > section:last-of-type) {
    border-bottom: 0;
  }

  /* When room is short the figures and the remedy scroll away, and the first sentence of each panel stays. */
  .verdict {
    flex: 0 1 auto;
    min-height: 7.4rem;
    border-bottom: 1px solid var(--border);
  }

  .cause {
    flex: 1 8 auto;
    min-height: 7.4rem;
  }

  .instrument {
    flex: none;
    border-top: 1px solid var(--border-strong);
  }
</style>
