<script lang="ts">
  import { PARAMETERS } from '#board/filtenna/parameters.ts';
  import { CAUSES, usualTolerances, type Cause } from '#analysis/diagnosis/process.ts';
  import Dialog from '../controls/Dialog.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { diagnoser } from './diagnoser.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const usual = usualTolerances(workbench.board);
  let draft = $state<Record<Cause, number>>({ ...usual, ...diagnoser.tolerances });

  function apply(): void {
    // Only what was changed is kept, so that the rest goes on following the board's laminate.
    diagnoser.tolerances = Object.fromEntries(
      CAUSES.filter((cause) => draft[cause] !== usual[cause]).map((cause) => [cause, draft[cause]]),
    );
    onclose();
  }
</script>

<Dialog title="Fabrication tolerances" {onclose}>
  <p class="muted">Each ± holds 95 % of boards. The yield draws from them, and the diagnosis starts from them.</p>
  <div class="fields">
    {#each CAUSES as cause (cause)}
      {@const { label, unit } = PARAMETERS[cause]}
      <NumberInput label="{label}, ±" {unit} min={0} step={usual[cause] / 5} bind:value={draft[cause]} />
    {/each}
  </div>
  <div class="row"><button onclick={() => (draft = { ...usual })}>Reset to this laminate’s usual</button></div>
  {#snippet footer()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: var(--gap);
  }
</style>
