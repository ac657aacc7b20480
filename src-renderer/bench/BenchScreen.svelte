<script lang="ts">
  import CalibrationPanel from '../calibration/CalibrationPanel.svelte';
  import DiagnosisPanel from '../comparison/DiagnosisPanel.svelte';
  import VerdictPanel from '../comparison/VerdictPanel.svelte';
  import InstrumentPanel from '../instruments/InstrumentPanel.svelte';
  import ScreenBoundary from '../shell/ScreenBoundary.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import ChartArea from './ChartArea.svelte';
  import FullWavePanel from './FullWavePanel.svelte';

  const shown = $derived(workbench.screen === 'bench');
</script>

<div class="bench">
  <section class="charts" aria-label="Charts">
    {#if shown}<ScreenBoundary><ChartArea /></ScreenBoundary>{/if}
  </section>
  <div class="findings">
    <ScreenBoundary><VerdictPanel /></ScreenBoundary>
    <ScreenBoundary><DiagnosisPanel /></ScreenBoundary>
    {#if shown}<FullWavePanel />{/if}
  </div>
  <div class="instrument">
    <InstrumentPanel />
    <CalibrationPanel />
  </div>
</div>

<style>
  .bench {
    display: grid;
    grid-template:
      'charts findings' minmax(8rem, 1fr)
      'charts instrument' auto / minmax(0, 1fr) 26rem;
    height: 100%;
    background: var(--surface);
  }

  .charts {
    display: flex;
    flex-direction: column;
    grid-area: charts;
    min-height: 0;
  }

  .findings,
  .instrument {
    overflow-y: auto;
    border-left: 1px solid var(--border);
    scrollbar-width: thin;
  }

  .findings {
    grid-area: findings;
  }

  .instrument {
    grid-area: instrument;
    border-top: 1px solid var(--border-strong);
    box-shadow: 0 -3px 8px rgb(0 0 0 / 7%);
  }
</style>
