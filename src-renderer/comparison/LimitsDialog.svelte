<script lang="ts">
  import type { Limit } from '#analysis/compare/limit-mask.ts';
  import { ISM_BAND } from '#rf/frequency.ts';
  import { spanOf } from '#rf/network.ts';
  import Dialog from '../controls/Dialog.svelte';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { judgement } from '../state/judgement.svelte.ts';
  import { workbench } from '../state/workbench.svelte.ts';

  type Draft = { -readonly [Key in keyof Limit]: Limit[Key] };

  let { onclose }: { onclose: () => void } = $props();

  const copies = (limits: readonly Limit[]): Draft[] => limits.map((limit) => ({ ...limit }));
  let drafts = $state(copies(workbench.mask.length > 0 ? workbench.mask : (judgement.offer ?? [])));
  const backwards = $derived(drafts.findIndex(({ startHz, stopHz }) => !(stopHz > startHz)));

  function add(): void {
    const { startHz, stopHz } = drafts.at(-1) ?? (workbench.measured ? spanOf(workbench.measured) : ISM_BAND);
    drafts.push({ startHz, stopHz, parameter: 'S11', side: 'below', db: -10 });
  }

  function reset(): void {
    workbench.maskChoice.typed = null;
    onclose();
  }

  function apply(): void {
    workbench.mask = $state.snapshot(drafts);
    onclose();
  }
</script>

<Dialog title="Limits" width="44rem" {onclose}>
  <p class="muted">The board passes when the sweep covers every limit and keeps to it.</p>
  {#each drafts as draft, index (draft)}
    <fieldset class="limit" aria-label="Limit {index + 1}">
      <label class="field">
        <span>Parameter</span>
        <select bind:value={draft.parameter}><option>S11</option><option>S21</option></select>
      </label>
      <label class="field">
        <span>Must stay</span>
        <select bind:value={draft.side}><option>below</option><option>above</option></select>
      </label>
      <NumberInput label="Level" unit="dB" min={-150} max={0} bind:value={draft.db} />
      <FrequencyInput label="From" bind:value={draft.startHz} />
      <FrequencyInput label="To" bind:value={draft.stopHz} />
      <button
        class="quiet"
        aria-label="Remove limit {index + 1}"
        disabled={drafts.length === 1}
        onclick={() => drafts.splice(index, 1)}
      >
        ✕
      </button>
    </fieldset>
  {/each}
  {#if backwards >= 0}
    <p class="note fail" role="alert">Limit {backwards + 1} ends before it starts. Put “To” above “From”.</p>
  {/if}
  <div class="row">
    <button onclick={add}>Add a limit</button>
    {#if judgement.offer}<button onclick={() => (drafts = copies(judgement.offer ?? []))}>
        Fit to the curves
      </button>{/if}
    <button disabled={!workbench.maskChoice.typed} onclick={reset}>
      {workbench.benchBoard ? 'Reset to the board’s band' : 'Reset'}
    </button>
  </div>
  {#snippet footer()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" disabled={backwards >= 0} onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .limit {
    display: grid;
    grid-template-columns: 5.5rem 6.5rem 6.5rem 1fr 1fr auto;
    align-items: end;
    gap: var(--gap);
  }
</style>
