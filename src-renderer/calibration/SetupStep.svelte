<script lang="ts">
  import type { SweepPlan } from '#measurement/instruments/sweep.ts';
  import { MAX_GRID_POINTS } from '#rf/frequency.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import KitEditor from './KitEditor.svelte';
  import { wizard } from './wizard.svelte.ts';

  const change = (changes: Partial<SweepPlan>) => (wizard.plan = { ...wizard.plan, ...changes });
</script>

<p>
  Calibrate at the end of the cable that will go to the board, over every frequency that you mean to sweep.
  {#if wizard.started}The span is fixed now that a standard is measured.{/if}
</p>
<fieldset class="row span" disabled={wizard.started}>
  <FrequencyInput label="Start" value={wizard.plan.startHz} onchange={(startHz) => change({ startHz })} />
  <FrequencyInput label="Stop" value={wizard.plan.stopHz} onchange={(stopHz) => change({ stopHz })} />
  <NumberInput
    label="Points"
    value={wizard.plan.points}
    integer
    min={2}
    max={MAX_GRID_POINTS}
    onchange={(points) => change({ points })}
  />
</fieldset>
<label class="row">
  <input type="checkbox" bind:checked={() => wizard.plan.s21 ?? false, (s21) => change({ s21 })} />
  Also correct S21, to measure a filter alone (needs a through)
</label>
<KitEditor bind:kit={wizard.kit} />

<style>
  .span {
    align-items: start;
  }
</style>
