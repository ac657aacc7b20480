<!-- @component The solver's mesh, over a drawing. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import { viewTransform, type View } from '#board/drawing/view.ts';
  import type { MeshLines } from '#simulation/fullwave/fullwave.ts';

  let { mesh, view }: { mesh: MeshLines; view: View } = $props();

  const path = $derived.by(() => {
    const [xs, ys] = [[...mesh.xMm], [...mesh.yMm]];
    return [...xs.map((x) => `M${x} ${ys[0]}V${ys.at(-1)}`), ...ys.map((y) => `M${xs[0]} ${y}H${xs.at(-1)}`)].join('');
  });
</script>

<path class="mesh" transform="{viewTransform(view)} rotate({-mesh.turnDeg})" d={path} />

<style>
  path {
    fill: none;
    stroke: var(--text);
    stroke-opacity: 0.35;
    stroke-width: 0.6;
    vector-effect: non-scaling-stroke;
  }
</style>
