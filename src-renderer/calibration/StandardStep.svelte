<script lang="ts">
  import { formatAge } from '#measurement/calibration/age.ts';
  import type { Standard } from '#measurement/calibration/calibration.ts';
  import { ATTACHMENTS, type Attachment } from '#measurement/instruments/instrument.ts';
  import JobStatus from '../controls/JobStatus.svelte';
  import { instruments } from '../instruments/instruments.svelte.ts';
  import { calibrations } from './calibrations.svelte.ts';
  import { nowMs } from './clock.ts';
  import { isTransmission, wizard } from './wizard.svelte.ts';
  import WizardCharts from './WizardCharts.svelte';

  const INSTRUCTIONS: Record<Standard, string> = {
    short: "Screw the short onto the end of port 1's cable, where the board will be.",
    open: 'Take the short off and screw the open on. Move the cable as little as you can.',
    load: 'Screw the 50 Ω load on in its place.',
    through: "Join port 1's cable to port 2's with the through adapter.",
    isolation: 'Part the two cables and put a load on each. With only one load, put it on port 2.',
  };

  let { standard }: { standard: Standard } = $props();
  let attached: Attachment = $derived(standard === 'isolation' ? 'load' : standard);
  const taken = $derived(wizard.sweeps[standard]);
  const connected = $derived(instruments.state.status === 'connected');
  const idle = $derived(connected && !wizard.job.running);
</script>

<p aria-live="polite">{INSTRUCTIONS[standard]}</p>
<div class="row">
  <!-- Not `disabled`, which would drop the keyboard's focus between one standard and the next. -->
  <button
    class="primary"
    aria-disabled={!idle}
    onclick={() => idle && wizard.measure(standard, attached)}
    {@attach (button) => button.focus()}
  >
    Measure the {standard}{taken ? ' again' : ''}
  </button>
  {#if taken}
    <button onclick={() => wizard.discard(standard)}>Discard</button>
    <span class="muted">Measured {formatAge(taken.origin.time, nowMs())}</span>
  {:else if isTransmission(standard)}
    <button onclick={() => wizard.goTo('finish')}>Skip</button>
  {/if}
  <span class="grow"></span>
  {#if calibrations.virtual}
    <label class="row muted">
      On the virtual analyser
      <select bind:value={attached}>
        {#each ATTACHMENTS as attachment (attachment)}<option>{attachment}</option>{/each}
      </select>
    </label>
  {/if}
</div>
<div class="status"><JobStatus job={wizard.job} label="Sweeping the {standard}" /></div>
<WizardCharts />

<style>
  .status {
    min-height: 2.2rem;
  }
</style>
