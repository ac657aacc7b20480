<script lang="ts">
  import { box, segment } from '#figures/chart/polyline.ts';
  import type { Pen } from '#figures/chart/scene.ts';
  import Marks from './Marks.svelte';

  let { pen }: { pen: Pen } = $props();
</script>

<svg width="18" height="10" aria-hidden="true">
  <Marks marks={[pen.fill ? { ...pen, d: box(0, 0, 18, 10) } : { ...pen, width: 2.5, d: segment(0, 5, 18, 5) }]} />
</svg>

<style>
  svg {
    flex: none;
  }
</style>
