<script lang="ts">
  import { usualBand } from '#analysis/compare/usual-limits.ts';
  import { bandOf } from '#board/filtenna/board.ts';
  import { formatBand, type Band } from '#rf/frequency.ts';
  import FrequencyInput from '../controls/FrequencyInput.svelte';
  import Panel from '../controls/Panel.svelte';
  import { workbench } from '../state/workbench.svelte.ts';
  import type { ArtworkEditor } from './artwork-editor.svelte.ts';

  let { editor }: { editor: ArtworkEditor } = $props();
  const band = $derived(bandOf(editor.board));

  /** An end that is typed beyond the other takes the other along, so that either may be typed first. */
  function change({ startHz, stopHz }: Band, typed: keyof Band): void {
    const ratio = band.stopHz / band.startHz;
    const tidy = (hz: number): number => Number(hz.toPrecision(4));
    if (startHz < stopHz) editor.change({ band: { startHz, stopHz } });
    else if (typed === 'startHz')
      editor.change({ band: { startHz, stopHz: Math.max(tidy(startHz * ratio), 1.001 * startHz) } });
    else editor.change({ band: { startHz: Math.min(tidy(stopHz / ratio), 0.999 * stopHz), stopHz } });
  }
</script>

<Panel title="Band">
  <div class="row">
    <FrequencyInput
      label="Meant for, from"
      value={band.startHz}
      onchange={(startHz) => change({ ...band, startHz }, 'startHz')}
    />
    <FrequencyInput
      label="Meant for, to"
      value={band.stopHz}
      onchange={(stopHz) => change({ ...band, stopHz }, 'stopHz')}
    />
  </div>
  {#if !editor.pcb.band && !usualBand(null, [workbench.measured])}
    <p class="note warn">
      The artwork gives no band, and the sweep works elsewhere. Type the band that it is meant for.
    </p>
  {:else if !editor.pcb.band}
    <div class="row note warn">
      <p class="grow">The artwork gives no band. Is it {formatBand(band)}?</p>
      <button class="small" aria-label="Yes, that is the band" onclick={() => editor.change({ band })}>Yes</button>
    </div>
  {/if}
</Panel>

<style>
  .row {
    --control-height: 24px;
  }
</style>
