<script lang="ts">
  import type { Mark } from '#figures/chart/scene.ts';

  let { marks }: { marks: readonly Mark[] } = $props();
</script>

<!-- Marks have no identity: one frame's nth mark reuses the last frame's element. -->
{#each marks as mark, index (index)}
  {#if 'd' in mark}
    <path
      d={mark.d}
      fill={mark.fill ?? 'none'}
      stroke={mark.stroke}
      stroke-width={mark.width}
      stroke-dasharray={mark.dash?.join(' ') || undefined}
      fill-opacity={mark.opacity}
      stroke-opacity={mark.opacity}
    />
  {:else}
    <text
      x={mark.x}
      y={mark.y}
      dy="0.35em"
      fill={mark.fill}
      text-anchor={mark.anchor}
      font-weight={mark.bold ? 600 : undefined}
      transform={mark.turned ? `rotate(-90 ${mark.x} ${mark.y})` : undefined}
    >
      {mark.text}
    </text>
  {/if}
{/each}
