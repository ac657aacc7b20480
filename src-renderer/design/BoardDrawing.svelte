<!-- @component A board to scale, with its dimensions. It fills its parent, which must have a height. -->
<script lang="ts">
  import { drawnLayout, isDesign, type Board } from '#board/filtenna/board.ts';
  import type { Point } from '#base/math/plane.ts';
  import { boardSize } from '#board/layout/format-mm.ts';
  import { boardGeometry, grownBox, pageBox, rectsPath } from '#board/drawing/board-geometry.ts';
  import { dimensionLines, tickedLine } from '#board/drawing/dimension-lines.ts';
  import { dimensionMarks } from '#board/drawing/dimension-marks.ts';
  import { fitted, panned, toPixels, zoomed, type Viewport } from '#board/drawing/viewport.ts';
  import type { Violation } from '#board/layout/design-rules.ts';

  interface Props {
    board: Board;
    /** The parameter to light. */
    lit?: string | null;
    violations?: readonly Violation[];
  }

  let { board, lit = null, violations = [] }: Props = $props();

  const MOST_PIXELS_PER_MM = 400;
  const MOST_FLAGS = 100;

  let width = $state(0);
  let height = $state(0);
  const name = $derived(board.name);
  /** Null while the whole board is in view, as it is again for each new board. */
  let chosen = $derived.by((): Viewport | null => (void name, null));

  const layout = $derived(drawnLayout(board));
  const { outline, extent, copperPath, ports } = $derived(boardGeometry(layout));
  const marks = $derived(isDesign(board) ? dimensionMarks(board) : []);
  const litMark = $derived(marks.find((mark) => mark.name === lit));
  const whole = $derived(fitted(extent, { x: 34, y: 10, width: width - 100, height: height - 36 }));
  const viewport = $derived(chosen ?? whole);
  const lines = $derived(
    dimensionLines(
      marks,
      viewport,
      { x: 2, y: 2, width: width - 36, height: height - 4 },
      layout.copper,
      lit ?? undefined,
    ),
  );
  const corner = $derived(toPixels(viewport, outline));
  const far = $derived(toPixels(viewport, { x: outline.x + outline.width, y: outline.y + outline.height }));

  function zoom(factor: number, about?: Point): void {
    const centre = about ?? (litMark && toPixels(viewport, litMark.from)) ?? { x: width / 2, y: height / 2 };
    const next = zoomed(viewport, Math.min(factor, MOST_PIXELS_PER_MM / viewport.pixelsPerMm), centre);
    if (next.pixelsPerMm < 1.01 * whole.pixelsPerMm) chosen = null;
    else chosen = about ? next : panned(next, width / 2 - centre.x, height / 2 - centre.y);
  }

  function onwheel(event: WheelEvent & { currentTarget: Element }): void {
    event.preventDefault();
    const { left, top } = event.currentTarget.getBoundingClientRect();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, { x: event.clientX - left, y: event.clientY - top });
  }

  function onpointermove(event: PointerEvent): void {
    if (chosen && event.buttons === 1) chosen = panned(chosen, event.movementX, event.movementY);
  }
</script>

<div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
  <svg
    role="img"
    aria-label="Top copper of {board.name}, {boardSize(layout.board)}"
    class:movable={chosen}
    {onwheel}
    {onpointermove}
  >
    {#if width > 0}
      <g transform="translate({viewport.origin.x} {viewport.origin.y}) scale({viewport.pixelsPerMm})">
        <rect class="substrate" {...outline} />
        <path class="copper" d={copperPath} />
        {#if litMark}<path class="lit-copper" d={rectsPath(litMark.rects)} />{/if}
        {#each violations.slice(0, MOST_FLAGS) as { place, message }, index (index)}
          <rect class="flag" {...grownBox(pageBox(place), 3 / viewport.pixelsPerMm)}><title>{message}</title></rect>
        {/each}
      </g>
      {#each ports as port, index (index)}
        {@const at = toPixels(viewport, port)}
        <text x={at.x + 14 * port.outward.x} y={at.y + 10 * port.outward.y}>P{index + 1}</text>
      {/each}
      <path class="line" d={tickedLine({ x: corner.x, y: far.y + 7 }, { x: far.x, y: far.y + 7 })} />
      <text x={(corner.x + far.x) / 2} y={far.y + 17}>{Number(outline.width.toFixed(2))}</text>
      <path class="line" d={tickedLine({ x: far.x + 8, y: corner.y }, { x: far.x + 8, y: far.y })} />
      <text transform="translate({far.x + 19} {(corner.y + far.y) / 2}) rotate(-90)">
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
    {/if}
  </svg>
  <div class="zoom">
    <button class="small" aria-label="Zoom in on the board" onclick={() => zoom(2)}>+</button>
    <button class="small" aria-label="Zoom out from the board" disabled={!chosen} onclick={() => zoom(0.5)}>−</button>
    <button class="small" aria-label="Fit the whole board" disabled={!chosen} onclick={() => (chosen = null)}>
      Fit
    </button>
  </div>
</div>

<style>
  .frame {
    position: relative;
    height: 100%;
  }

  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    user-select: none;
  }

  .movable {
    cursor: grab;
  }

  .substrate {
    fill: var(--substrate);
    stroke: var(--border-strong);
    vector-effect: non-scaling-stroke;
  }

  .copper {
    fill: var(--copper);
  }

  .lit-copper {
    fill: color-mix(in srgb, var(--accent) 55%, var(--surface));
  }

  .flag {
    fill: color-mix(in srgb, var(--fail) 30%, transparent);
    stroke: var(--fail);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }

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

  text {
    fill: var(--text);
    font-size: 11px;
    text-anchor: middle;
    dominant-baseline: central;
  }

  .label rect {
    fill: var(--surface);
  }

  .label.lit rect {
    fill: var(--accent);
  }

  .label.lit text {
    fill: var(--on-accent);
  }

  .zoom {
    position: absolute;
    top: 0.5rem;
    right: 0.3rem;
    display: grid;
    gap: 0.2rem;
  }

  .zoom button {
    padding: 0 0.25rem;
  }
</style>
