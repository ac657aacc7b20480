<!-- @component The surface current, drawn on the board's copper on a logarithmic colour scale. -->
<script lang="ts">
  import { interpolateViridis, range } from 'd3';
  import {
    CURRENT_DECADES,
    CURRENT_LEVELS,
    currentLevelPaths,
    currentScaleTop,
  } from '#figures/antenna/current-levels.ts';
  import { grownBox, pageBox, pageTransform, type Page } from '#board/drawing/page.ts';
  import { shapePath } from '#board/drawing/shape-path.ts';
  import { extentOf } from '#board/drawing/sheets.ts';
  import type { FieldSample, FullWaveFields } from '#simulation/fullwave/fullwave.ts';
  import type { Pcb } from '#board/pcb/pcb.ts';
  import { formatFrequency } from '#rf/frequency.ts';

  let { fields, sample, pcb, page }: { fields: FullWaveFields; sample: FieldSample; pcb: Pcb; page: Page } = $props();
  const id = $props.id();

  const COLOURS = range(CURRENT_LEVELS).map((level) => interpolateViridis(level / (CURRENT_LEVELS - 1)));

  const view = $derived(grownBox(pageBox(page, extentOf(pcb)), 0.5));
  const detail = $derived({ toleranceMm: Math.max(view.width, view.height) / 4000 });
  const layer = $derived(pcb.layers[fields.currentMesh.layer ?? 0]);
  const copperPath = $derived(shapePath(layer.copper, detail));
  const top = $derived(currentScaleTop(fields));
  const levels = $derived(currentLevelPaths(fields.currentMesh, sample.surfaceCurrent, top));
</script>

<figure>
  <figcaption>
    Surface current on the {layer.name} layer
    <span class="muted">for 1 W incident at port 1, on one scale for every frequency</span>
  </figcaption>
  <svg
    viewBox="{view.x} {view.y} {view.width} {view.height}"
    role="img"
    aria-label="Surface current on the board at {formatFrequency(sample.hz)}"
  >
    <clipPath {id}><path d={copperPath} /></clipPath>
    <g transform={pageTransform(page)}>
      <path class="outline" d={shapePath(pcb.outline, detail)} />
      <path d={copperPath} fill={COLOURS[0]} />
      <g clip-path="url(#{id})" shape-rendering="crispEdges">
        <g transform="rotate({-(fields.currentMesh.turnDeg ?? 0)})">
          {#each levels as d, level (level)}<path {d} fill={COLOURS[level]} />{/each}
        </g>
      </g>
    </g>
  </svg>
  <div class="scale small muted">
    <div class="bar" style:background="linear-gradient(to top, {COLOURS.join()})"></div>
    <div class="ticks">
      {#each range(CURRENT_DECADES + 1) as decade (decade)}
        <span>{Number((top / 10 ** decade).toPrecision(1))}{decade === 0 ? ' A/m' : ''}</span>
      {/each}
    </div>
  </div>
</figure>

<style>
  figure {
    display: grid;
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) auto;
    gap: 0.3rem 1rem;
  }

  figcaption {
    grid-column: 1 / -1;
    font-weight: 600;
  }

  figcaption span {
    font-weight: 400;
  }

  svg {
    width: 100%;
    height: 100%;
  }

  .outline {
    fill: var(--substrate);
    stroke: var(--border-strong);
    vector-effect: non-scaling-stroke;
  }

  .scale {
    align-self: center;
    height: min(100%, 20rem);
    display: flex;
    gap: 0.4rem;
  }

  .bar {
    width: 0.9rem;
    margin: 0.6em 0;
  }

  .ticks {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
  }
</style>
