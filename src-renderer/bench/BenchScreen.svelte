<script lang="ts">
  import CalibrationPanel from '../calibration/CalibrationPanel.svelte';
  import DiagnosisPanel from '../comparison/DiagnosisPanel.svelte';
  import VerdictPanel from '../comparison/VerdictPanel.svelte';
  import InstrumentPanel from '../instruments/InstrumentPanel.svelte';
</script>

<div class="bench">
  <div class="charts"></div>
  <div class="findings">
    <VerdictPanel />
    <DiagnosisPanel />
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
    grid-area: charts;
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
  }
</style>
