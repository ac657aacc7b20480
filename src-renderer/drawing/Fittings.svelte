<!-- @component A board's ports and parts, in pixels. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import { partMark, portMark } from '#board/drawing/fitting-marks.ts';
  import type { View } from '#board/drawing/view.ts';
  import type { Pcb } from '#board/pcb/pcb.ts';

  /** `lit` is a part's reference, or `P1` for the first port. */
  let { pcb, view, lit }: { pcb: Pcb; view: View; lit: string | null } = $props();

  const LABELLED_PIXELS = 22;
</script>

{#each pcb.parts as part, index (index)}
  {@const { path, label, lengthPixels } = partMark(view, part)}
  <path class="part" class:fitted={part.fitted} class:lit={lit === part.ref} d={path} />
  {#if lengthPixels > LABELLED_PIXELS || lit === part.ref}<text {...label}>{part.ref}</text>{/if}
{/each}
{#each pcb.ports as port, index (index)}
  {@const { path, label } = portMark(view, port)}
  <path class="halo" d={path} />
  <path class="port" class:ring={port.kind === 'probe'} class:lit={lit === `P${index + 1}`} d={path} />
  <text class="name" {...label}>P{index + 1}</text>
{/each}

<style>
  .part {
    fill: none;
    stroke: var(--text);
    stroke-dasharray: 2 2;
  }

  .fitted {
    fill: var(--text);
    fill-opacity: 0.35;
    stroke-dasharray: none;
  }

  .halo {
    fill: none;
    stroke: var(--surface);
    stroke-width: 4;
  }

  .port {
    fill: var(--accent);
    stroke: var(--accent);
    stroke-width: 2;
  }

  .ring {
    fill: none;
  }

  .lit {
    stroke: var(--accent);
    stroke-dasharray: none;
    stroke-width: 4;
  }

  .name {
    fill: var(--accent);
    font-weight: 700;
  }
</style>
