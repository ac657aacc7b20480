<!-- @component A board's size, and a design's dimensions, in pixels. -->
<svelte:options namespace="svg" />

<script lang="ts">
  import type { Box, Point } from '#base/math/plane.ts';
  import { dimensionLines, tickedLine } from '#board/drawing/dimension-lines.ts';
  import type { DimensionMark } from '#board/drawing/dimension-marks.ts';
  import { toPixels, type Viewport } from '#board/drawing/viewport.ts';

  interface Props {
    /** On the page. */
    outline: Box;
    marks: readonly DimensionMark[];
    /** Where other labels stand. */
    taken: readonly Point[];
    viewport: Viewport;
    frame: Box;
    lit: string | null;
  }

  let { outline, marks, taken, viewport, frame, lit }: Props = $props();

  const lines = $derived(dimensionLines(marks, viewport, frame, lit ?? undefined));
  const corner = $derived(toPixels(viewport, outline));
  const far = $derived(toPixels(viewport, { x: outline.x + outline.width, y: outline.y + outline.height }));

  const CLEAR_PIXELS = 32;
  const widthLabel = $derived.by(() => {
    const places = [0.25, 0.75, 0.5].map((share) => ({ x: corner.x + share * (far.x - corner.x), y: far.y + 17 }));
    const isClear = ({ x, y }: Point): boolean => taken.every((one) => Math.hypot(one.x - x, one.y - y) > CLEAR_PIXELS);
    return places.find(isClear) ?? places[0];
  });
</script>

<path class="line" d={tickedLine({ x: corner.x, y: far.y + 7 }, { x: far.x, y: far.y + 7 })} />
<text {...widthLabel}>{Number(outline.width.toFixed(2))}</text>
<path class="line" d={tickedLine({ x: far.x + 8, y: corner.y }, { x: far.x + 8, y: far.y })} />
<text transform="translate({far.x + 19} {(3 * corner.y + far.y) / 4}) rotate(-90)">
  {Number(outline.height.toFixed(2))}
</text>
{#each lines as line (line.name)}
  <path class="leader" class:lit={line.name === lit} d={line.leader} />
  <path class="line" class:lit={line.name === lit} d={line.path} />
{/each}
{#each lines as { name, label, text } (name)}
  <g class="label" class:lit={name === lit}>
    <rect {...label} rx="3" />
    <text x={label.x + label.width / 2} y={label.y + label.height / 2}>{text}</text>
  </g>
{/each}

<style>
  .line,
  .leader {
    fill: none;
    stroke: var(--text);
    opacity: 0.65;
    pointer-events: none;
  }

  .leader {
    stroke-dasharray: 1 2;
  }

  path.lit {
    opacity: 1;
  }

  .line.lit {
    stroke-width: 2;
  }

  .label rect {
    fill: var(--surface);
  }

  .label text {
    stroke: none;
  }

  .label.lit rect {
    fill: var(--accent);
  }

  .label.lit text {
    fill: var(--on-accent);
  }
</style>
