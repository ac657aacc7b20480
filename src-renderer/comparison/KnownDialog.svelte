<script lang="ts">
  import { claddingMm, etchFrom, type KnowableName, type Known } from '#analysis/diagnosis/known.ts';
  import { drawnPcb, parameterValue } from '#board/filtenna/board.ts';
  import { roundMm } from '#board/geometry/shape.ts';
  import Dialog from '../controls/Dialog.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import { diagnoser } from './diagnoser.svelte.ts';

  let { onclose }: { onclose: () => void } = $props();

  const { board } = workbench;
  const cladding = claddingMm(board);
  let known = $state.raw<Known>(diagnoser.known);
  let drawnMm = $state(drawnPcb(board).ports[0]?.width ?? 1);

  const valueOf = (name: KnowableName): number => known[name]?.value ?? parameterValue(board, name);
  const set = (name: KnowableName, value: number): void => void (known = { ...known, [name]: { value } });

  function apply(): void {
    diagnoser.known = known;
    onclose();
  }
</script>

{#snippet tick(name: KnowableName, label: string)}
  <label class="row">
    <input
      type="checkbox"
      checked={known[name] !== undefined}
      onchange={({ currentTarget }) =>
        currentTarget.checked ? set(name, valueOf(name)) : (known = { ...known, [name]: undefined })}
    />
    {label}
  </label>
{/snippet}

<Dialog title="Known values" {onclose}>
  <p class="muted">The fit takes what you have measured on this board as given, and is then surer of the rest.</p>
  <div class="fields">
    {@render tick('height', 'Thickness')}
    <NumberInput
      label="Over copper and mask"
      unit="mm"
      min={roundMm(cladding + 0.01)}
      step={0.01}
      value={roundMm(valueOf('height') + cladding)}
      onchange={(mm) => set('height', roundMm(mm - cladding))}
    />
    <span></span>
    {@render tick('overEtch', 'A line’s width')}
    <NumberInput label="As drawn" unit="mm" min={0.01} step={0.01} bind:value={drawnMm} />
    <NumberInput
      label="As measured"
      unit="mm"
      min={0}
      step={0.01}
      value={roundMm(drawnMm - 2 * valueOf('overEtch'))}
      onchange={(mm) => set('overEtch', etchFrom('width', drawnMm, mm))}
    />
    {@render tick('permittivity', 'Permittivity')}
    <NumberInput
      label="Measured permittivity"
      hideLabel
      min={1}
      step={0.01}
      value={valueOf('permittivity')}
      onchange={(value) => set('permittivity', value)}
    />
    <span></span>
    {@render tick('lossTangent', 'Loss tangent')}
    <NumberInput
      label="Measured loss tangent"
      hideLabel
      min={0}
      max={1}
      step={0.001}
      value={valueOf('lossTangent')}
      onchange={(value) => set('lossTangent', value)}
    />
  </div>
  {#snippet footer()}
    <button onclick={onclose}>Cancel</button>
    <button class="primary" onclick={apply}>Apply</button>
  {/snippet}
</Dialog>

<style>
  .fields {
    display: grid;
    grid-template-columns: auto 1fr 1fr;
    align-items: end;
    gap: var(--gap);
  }

  label {
    min-height: var(--control-height);
  }
</style>
