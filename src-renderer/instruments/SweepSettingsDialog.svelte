<script lang="ts">
  import { ATTACHMENTS, instrumentName, type Attachment } from '#measurement/instruments/instrument.ts';
  import { MAX_AVERAGE } from '#measurement/instruments/sweep.ts';
  import { formatBand, formatFrequency } from '#rf/frequency.ts';
  import { call } from '../backend/index.ts';
  import Dialog from '../controls/Dialog.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { instruments } from './instruments.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { instrument, attached } = $derived(instruments.state);
  const { plan } = $derived(instruments);
  const bandwidths = $derived(
    (instrument?.limits.ifBandwidthsHz ?? []).map((value) => ({ value, label: formatFrequency(value) })),
  );

  const attach = (attached: Attachment): unknown =>
    call('instruments.attach', { attached }).catch(workbench.reportError);
</script>

{#snippet choice(label: string, name: 'ifBandwidthHz' | 'power', options: readonly { value: number; label: string }[])}
  <label class="field">
    <span>{label}</span>
    <select
      disabled={options.length === 0}
      value={String(plan[name] ?? '')}
      onchange={({ currentTarget: { value } }) =>
        instruments.changePlan({ [name]: value === '' ? undefined : Number(value) })}
    >
      <option value="">
        {options.length > 0 || !instruments.state.instrument ? 'As on the analyser' : 'Not adjustable'}
      </option>
      {#each options as { value, label } (value)}<option value={String(value)}>{label}</option>{/each}
    </select>
  </label>
{/snippet}

<Dialog title="Sweep settings" {onclose}>
  {#if instrument}
    {@const { limits, firmware, batteryVolts } = instrument}
    <p class="muted small facts">
      {instrumentName(instrument)}, firmware {firmware}{batteryVolts ? `, battery ${batteryVolts.toFixed(2)} V` : ''}.
      Rated for
      {formatBand({ startHz: limits.minHz, stopHz: limits.maxHz })}. It takes up to {limits.maxPoints} points at once; longer
      sweeps are joined from segments.
    </p>
  {:else}
    <p class="note">Connect an analyser to see its IF bandwidths and power levels.</p>
  {/if}
  <div class="fields">
    <NumberInput
      label="Averages"
      integer
      min={1}
      max={MAX_AVERAGE}
      value={plan.average ?? 1}
      onchange={(average) => instruments.changePlan({ average })}
    />
    {@render choice('IF bandwidth', 'ifBandwidthHz', bandwidths)}
    {@render choice('Power', 'power', instrument?.limits.powerLevels ?? [])}
  </div>
  <label class="row">
    <input
      type="checkbox"
      checked={plan.s21}
      onchange={(event) => instruments.changePlan({ s21: event.currentTarget.checked })}
    />
    Also measure S21, for a board with two ports
  </label>
  {#if instrument?.virtual}
    <label class="field">
      <span>Attached to the virtual analyser</span>
      <select value={attached} onchange={(event) => attach(event.currentTarget.value as Attachment)}>
        {#each ATTACHMENTS as name (name)}
          <option value={name}>
            {name === 'board' ? `A slightly mis-built ${workbench.board.name}` : `The ${name} standard`}
          </option>
        {/each}
      </select>
    </label>
  {/if}
  {#snippet footer()}<button
      title="Every byte to and from the analyser, for a bug report"
      onclick={instruments.saveTranscript}
    >
      Save transcript…
    </button><button class="primary" onclick={onclose}>Done</button>{/snippet}
</Dialog>

<style>
  .facts {
    overflow-wrap: anywhere;
  }

  .fields {
    display: grid;
    grid-template-columns: 2fr 4fr 4fr;
    align-items: start;
    gap: var(--gap);
  }
</style>
