<script lang="ts">
  import { needsRawSweep } from '#measurement/calibration/calibration.ts';
  import { correctSweep, recorrect } from '#measurement/calibration/correct-sweep.ts';
  import { findExtension } from '#measurement/calibration/find-extension.ts';
  import { NO_EXTENSION, type PortExtension } from '#measurement/calibration/port-extension.ts';
  import { renormalise } from '#rf/renormalise.ts';
  import { Job } from '../controls/job.svelte.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import { sweepStandard } from './sweep-standard.ts';

  /** The slider covers this much either side of the last value typed or found: about 4 cm of line. */
  const REACH_PS = 200;

  const finding = new Job();
  const extension = $derived(calibrations.inForce.extension ?? NO_EXTENSION);
  let centrePs = $state(Math.round(calibrations.inForce.extension?.delayPs ?? 0));
  /** A file or an archived sweep follows the slider only when asked. */
  let askedId = $state<number | null>(null);
  const other = $derived(
    workbench.judged?.live === false && workbench.judged.network.hasPhase ? workbench.judged : null,
  );

  function extendTrace(id: number | null | undefined, next: PortExtension): void {
    const measurement = workbench.traces.find((trace) => trace.id === id)?.measurement;
    if (!id || !measurement) return;
    const changed = recorrect(measurement, { calibration: measurement.calibration, extension: next });
    workbench.changeTrace(id, { measurement: changed, network: renormalise(changed.network) });
  }

  function preview(next: PortExtension): void {
    calibrations.previewExtension(next);
    // In live mode the next sweep brings it, and the trace meanwhile mixes two sweeps and has no raw data.
    if (instruments.live) void keep();
    else extendTrace(workbench.traces.find(({ live }) => live)?.id, next);
    extendTrace(askedId, next);
  }

  const keep = () => calibrations.keepExtension(extension).catch(workbench.reportError);

  function set(changes: Partial<PortExtension>): void {
    preview({ ...extension, ...changes });
    centrePs = Math.round(extension.delayPs);
    void keep();
  }

  function ask(wanted: boolean): void {
    extendTrace(other?.id, wanted ? extension : NO_EXTENSION);
    askedId = wanted ? (other?.id ?? null) : null;
  }

  async function find(): Promise<void> {
    const { calibration } = calibrations.inForce;
    const plan = {
      ...instruments.plan,
      s21: false,
      raw: calibration ? needsRawSweep(calibration) : false,
    };
    const found = await finding.run(async (control) =>
      findExtension(correctSweep(await sweepStandard(plan, 'open', control), { calibration }).network),
    );
    if (found) set({ delayPs: Number(found.delayPs.toFixed(2)), lossDbAt1GHz: Number(found.lossDbAt1GHz.toFixed(3)) });
  }
</script>

<div class="row fields">
  <NumberInput
    label="Delay, one way"
    unit="ps"
    min={-1e6}
    max={1e6}
    value={extension.delayPs}
    onchange={(delayPs) => set({ delayPs })}
  />
  <NumberInput
    label="Loss at 1 GHz"
    unit="dB"
    min={0}
    max={20}
    step={0.01}
    value={extension.lossDbAt1GHz}
    onchange={(lossDbAt1GHz) => set({ lossDbAt1GHz })}
  />
</div>
<input
  type="range"
  aria-label="Port extension"
  aria-valuetext="{extension.delayPs} ps"
  min={centrePs - REACH_PS}
  max={centrePs + REACH_PS}
  step="0.5"
  value={extension.delayPs}
  oninput={(event) => preview({ ...extension, delayPs: event.currentTarget.valueAsNumber })}
  onchange={keep}
/>
<div class="row">
  <button class="small" disabled={instruments.state.status !== 'connected' || finding.running} onclick={find}>
    Find from an open
  </button>
  <button class="small" onclick={() => set(NO_EXTENSION)}>Reset</button>
</div>
<p class="small muted">To find it, leave the line's end open. Delay turns only the phase: watch the Smith chart.</p>
{#if other}
  <label class="row small">
    <input type="checkbox" bind:checked={() => askedId === other.id, ask} />
    <span class="truncate">Also extend “{other.network.origin.label}”</span>
  </label>
{/if}
<JobStatus job={finding} label="Sweeping the open" />

<style>
  .fields {
    align-items: start;
  }
</style>
