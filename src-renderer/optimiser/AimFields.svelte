<!-- @component What an optimiser aims for. The band follows the board's until it is typed over. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { bandOf } from '#board/filtenna/board.ts';
  import type { Band } from '#rf/frequency.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import NumberInput from '../controls/NumberInput.svelte';
  import { workbench } from '../state/workbench.svelte.ts';

  interface Props {
    returnLossDb: number;
    disabled: boolean;
    children?: Snippet;
  }

  let { returnLossDb = $bindable(), disabled, children }: Props = $props();

  const [boardStartHz, boardStopHz] = $derived([bandOf(workbench.board).startHz, bandOf(workbench.board).stopHz]);
  let band = $derived({ startHz: boardStartHz, stopHz: boardStopHz });

  export const typedBand = (): Band => band;
</script>

<div class="fields">
  <FrequencyInput
    label="Band from"
    {disabled}
    value={band.startHz}
    onchange={(startHz) => (band = { ...band, startHz })}
  />
  <FrequencyInput label="Band to" {disabled} value={band.stopHz} onchange={(stopHz) => (band = { ...band, stopHz })} />
  <NumberInput label="Least return loss" unit="dB" min={1} max={60} {disabled} bind:value={returnLossDb} />
  {@render children?.()}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(2, minmax(0, 1fr));
    gap: 0.35rem 0.5rem;
  }
</style>
