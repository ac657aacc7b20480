<!-- @component One standard of a kit: its coefficients as the maker prints them, or its S1P file. -->
<script lang="ts">
  import type { ReflectStandard } from '#measurement/calibration/calibration.ts';
  import { IDEAL_KIT, type Kit } from '#measurement/calibration/kit.ts';
  import NumberInput from '../controls/NumberInput.svelte';
  import { STEP_TITLES } from './wizard.svelte.ts';

  interface Props {
    standard: ReflectStandard;
    definition: Kit[ReflectStandard];
    onchange: (definition: Kit[ReflectStandard]) => void;
    onchoosefile: () => void;
  }

  const C_LABELS = ['C0, fF', 'C1, 1e-27', 'C2, 1e-36', 'C3, 1e-45'];
  const L_LABELS = ['L0, pH', 'L1, 1e-24', 'L2, 1e-33', 'L3, 1e-42'];

  let { standard, definition, onchange, onchoosefile }: Props = $props();
  const change = (changes: object) => onchange({ ...definition, ...changes });
</script>

{#snippet field(label: string, key: string, value: number, min?: number)}
  <NumberInput {label} {value} {min} onchange={(next) => change({ [key]: next })} />
{/snippet}

{#snippet polynomial(labels: string[], key: string, values: number[])}
  {@const all = labels.map((_, power) => values[power] ?? 0)}
  {#each labels as label, power (label)}
    <NumberInput {label} value={all[power]} onchange={(next) => change({ [key]: all.with(power, next) })} />
  {/each}
{/snippet}

<div class="standard" role="group" aria-label={STEP_TITLES[standard]}>
  <strong>{STEP_TITLES[standard]}</strong>
  {#if 'file' in definition}
    <span class="file truncate">{definition.file}, {definition.hz.length} points</span>
    <button onclick={() => onchange(IDEAL_KIT[standard])}>Remove</button>
  {:else}
    {@render field('Delay, ps', 'delayPs', definition.delayPs)}
    {@render field('Loss, GΩ/s', 'lossGigaohmsPerSecond', definition.lossGigaohmsPerSecond, 0)}
    {@render field('Z0, Ω', 'offsetOhms', definition.offsetOhms, 1)}
    {#if 'c' in definition}
      {@render polynomial(C_LABELS, 'c', definition.c)}
    {:else if 'l' in definition}
      {@render polynomial(L_LABELS, 'l', definition.l)}
    {:else}
      {@render field('R, Ω', 'ohms', definition.ohms, 1)}
      {@render field('L, pH', 'seriesPh', definition.seriesPh)}
      {@render field('C, fF', 'parallelFf', definition.parallelFf)}
    {/if}
    <button onclick={onchoosefile}>S1P…</button>
  {/if}
</div>

<style>
  .standard {
    display: grid;
    grid-template-columns: 3rem repeat(7, minmax(0, 1fr)) 5rem;
    gap: 0.4rem;
    align-items: end;
  }

  strong,
  .file {
    line-height: var(--control-height);
  }

  .file {
    grid-column: span 7;
  }

  button {
    grid-column: -2;
  }
</style>
