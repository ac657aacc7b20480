<!-- @component Marks drawn to fit the room that a column of its parent leaves. -->
<script lang="ts">
  import { SCREEN } from '#figures/chart/palette.ts';
  import type { Mark, Surface } from '#figures/chart/scene.ts';
  import Marks from '../charts/Marks.svelte';

  interface Props {
    label: string;
    draw: (surface: Surface) => readonly Mark[];
    /** A press or a drag, in pixels from the left. The parent offers the same by keyboard. */
    onpoint?: (x: number, surface: Surface) => void;
  }

  let { label, draw, onpoint }: Props = $props();

  let width = $state(0);
  let height = $state(0);
  let em = $state(12);
  const surface = $derived({ width, height, em, palette: SCREEN });

  function point(event: PointerEvent & { currentTarget: Element }): void {
    if (event.buttons === 1) onpoint?.(event.clientX - event.currentTarget.getBoundingClientRect().left, surface);
  }
</script>

<div
  class="small"
  bind:clientWidth={width}
  bind:clientHeight={height}
  {@attach (element) => void (em = parseFloat(getComputedStyle(element).fontSize))}
>
  <svg
    {width}
    {height}
    role="img"
    aria-label={label}
    class:pointable={onpoint}
    onpointerdown={point}
    onpointermove={point}
  >
    {#if width > 0}<Marks marks={draw(surface)} />{/if}
  </svg>
</div>

<style>
  div {
    position: relative;
    flex: 1;
  }

  svg {
    position: absolute;
    inset: 0;
    stroke-linejoin: round;
    user-select: none;
  }

  .pointable {
    cursor: col-resize;
  }
</style>
