<!-- @component Marks on the drawing, each with its text beside the first that has its name. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import type { ParameterMark } from '#board/drawing/parameter-marks.ts';

  interface Props {
    marks: readonly ParameterMark[];
    textOf: (name: string) => string;
    lit?: string | null;
  }

  let { marks, textOf, lit = null }: Props = $props();
</script>

{#each marks as { name, path, label, anchor }, index (index)}
  <path class="halo" d={path} />
  <path class:lit={name === lit} d={path} />
  {#if marks[index - 1]?.name !== name}<text {...label} text-anchor={anchor}>{textOf(name)}</text>{/if}
{/each}

<style>
  path {
    fill: none;
    stroke: var(--pass);
    stroke-width: 2;
  }

  .halo {
    stroke: var(--surface);
    stroke-width: 4;
  }

  .lit {
    stroke-width: 3;
  }

  text {
    fill: var(--pass);
    font-size: 12px;
    font-weight: 700;
  }
</style>
