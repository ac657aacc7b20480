<!-- @component The correction that the next sweep will get. -->
<script lang="ts">
  import { formatAge } from '#measurement/calibration/age.ts';
  import { covers, isInterpolated } from '#measurement/calibration/apply-calibration.ts';
  import { calibratedSpan, describeCalibration, type Calibration } from '#measurement/calibration/calibration.ts';
  import { OUTSIDE_CALIBRATION } from '#measurement/instruments/calibrated-span.ts';
  import { instrumentName } from '#measurement/instruments/instrument.ts';
  import { formatBand, gridFrequencies } from '#rf/frequency.ts';
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import { nowMs } from './clock.ts';

  const calibration = $derived(calibrations.inForce.calibration);
  const instrument = $derived(instruments.state.instrument);
  const last = $derived(workbench.traces.find(({ live }) => live)?.measurement);
  /** Only a sweep tells whether the instrument's own correction is on. */
  const deviceCorrected = $derived.by(() => {
    const tells = instrument && !last?.calibration && last?.network.origin.instrument === instrumentName(instrument);
    return tells ? last?.settings?.deviceCorrected : undefined;
  });

  function fit(calibration: Calibration): { text: string; tone: string } | undefined {
    const { plan } = instruments;
    if (!covers(calibration, plan)) return { text: 'Sweep is outside it', tone: 'fail' };
    if (instrument && calibration.instrument && calibration.instrument !== instrumentName(instrument)) {
      return { text: 'Other instrument', tone: 'warn' };
    }
    const sweepable = plan.startHz > 0 && plan.stopHz > plan.startHz;
    return sweepable && isInterpolated(calibration, gridFrequencies(plan))
      ? { text: 'Interpolated', tone: '' }
      : undefined;
  }
</script>

{#if calibrations.problem}
  <p class="note fail" role="alert">{calibrations.problem}</p>
{:else if calibration}
  {@const badge = fit(calibration)}
  <div title={describeCalibration(calibration)}>
    <div class="row">
      <strong class="truncate">{calibration.name}</strong>
      {#if badge}<span class="badge {badge.tone}">{badge.text}</span>{/if}
      <span class="small muted grow number age">{formatAge(calibration.time, nowMs())}</span>
    </div>
    <p class="small muted truncate">
      {formatBand(calibratedSpan(calibration))} · {calibration.instrument ?? 'instrument unknown'}
    </p>
  </div>
{:else if deviceCorrected && last?.network.origin.warnings?.some((text) => text.startsWith(OUTSIDE_CALIBRATION))}
  <p class="note warn">The instrument's own, but the last sweep left its span. Calibrate first.</p>
{:else if deviceCorrected}
  <p class="small"><strong>The instrument's own.</strong> <span class="muted">Span and age unknown.</span></p>
{:else if deviceCorrected === false || instrument?.protocol === 'binary'}
  <p class="note warn">None: sweeps are raw. Calibrate first.</p>
{:else if instrument}
  <p class="small muted">None here. The instrument's own applies, if it is on.</p>
{:else}
  <p class="small muted">None. Connect an instrument, then calibrate.</p>
{/if}

<style>
  .age {
    min-width: max-content;
  }
</style>
