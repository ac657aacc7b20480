<!-- @component A board's laminate, layers and vias, in its own coordinates. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import { shapePath, viasPath, type Detail } from '#board/drawing/shape-path.ts';
  import { painted, type Sheet } from '#board/drawing/sheets.ts';
  import type { Pcb } from '#board/pcb/pcb.ts';

  let { pcb, sheets, detail }: { pcb: Pcb; sheets: readonly Sheet[]; detail: Detail } = $props();
  const { outline, vias } = $derived(pcb);
  const outlinePath = $derived(shapePath(outline, detail));
</script>

<path class="substrate" d={outlinePath} />
{#each painted(sheets) as { name, shape, colour, opacity } (name)}
  <path data-layer={name} d={shapePath(shape, detail)} fill={colour} fill-opacity={opacity} />
{/each}
<path class="edge" d={outlinePath} />
<path class="vias" d={viasPath(vias, detail)} />

<style>
  .substrate {
    fill: var(--substrate);
  }

  .edge {
    fill: none;
    stroke: var(--border-strong);
    vector-effect: non-scaling-stroke;
  }

  .vias {
    fill: #22262c;
  }
</style>
