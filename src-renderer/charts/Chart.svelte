<!-- @component Any traces on one chart, with zoom, pan and a cursor. It fills its parent, which must have a height. -->
<script lang="ts">
  import { sum } from 'd3-array';
  import { untrack } from 'svelte';
  import { axisTitle, whyNotDrawn, type ChartKind } from '#figures/chart/chart-kinds.ts';
  import { chartScene, cursorMarks, markerMarks, markersOn } from '#figures/chart/chart-scene.ts';
  import { drawnTraces, type ChartSpec, type ChartView } from '#figures/chart/chart-spec.ts';
  import { legendEntries } from '#figures/chart/legend.ts';
  import { isFitted } from '#figures/chart/navigation.ts';
  import { SCREEN } from '#figures/chart/palette.ts';
  import { ChartGestures } from './chart-gestures.ts';
  import Marks from './Marks.svelte';
  import Readout from './Readout.svelte';
  import Swatch from './Swatch.svelte';
  import TraceCanvas from './TraceCanvas.svelte';

  interface Props extends Omit<ChartSpec, 'kind'> {
    kind?: ChartKind;
    /** Hz, or metres. Bind it, and `view`, to link charts. */
    cursor?: number | null;
    legend?: boolean;
    /** Whether to show the cursor's readings and the Fit button. */
    controls?: boolean;
    hideXAxis?: boolean;
    /** What to do when there is nothing to draw. */
    empty?: string;
    onmarkermove?: (id: number, x: number) => void;
    /** A double click, or Enter. */
    onpick?: (x: number) => void;
  }

  let {
    kind = 's11',
    traces,
    mask,
    envelopes,
    markers,
    distanceMarkers,
    timeAxis,
    reference,
    velocityFactor,
    view = $bindable({}),
    cursor = $bindable(null),
    legend = true,
    controls = true,
    hideXAxis = false,
    empty = 'Nothing to draw yet.',
    onmarkermove,
    onpick,
  }: Props = $props();

  const REST_MS = 150;
  const HEAVY_POINTS = 8000;
  const ROUGH_COLUMNS = 600;
  /** Charts whose lower corners hold what the user came to see. */
  const READ_AT_TOP: readonly ChartKind[] = ['vswr', 'delay', 'delay21'];

  let width = $state(0);
  let height = $state(0);
  /** Zero while the chart is hidden. */
  let remPx = $state(0);
  let focused = $state(false);

  const spec: ChartSpec = $derived({ kind, traces, mask, envelopes, reference, velocityFactor, timeAxis });
  const viewKey = $derived(JSON.stringify(view));
  let pointerHeld = $state(false);
  let restingKey = $state(untrack(() => viewKey));
  $effect(() => {
    const key = viewKey;
    // Mid-drag, one slow frame would pass for rest, and bring on a slower one.
    if (pointerHeld) return undefined;
    const timer = setTimeout(() => (restingKey = key), REST_MS);
    return () => clearTimeout(timer);
  });
  /** Heavy traces are drawn roughly while they move, and properly once they rest. */
  const rough = $derived(restingKey !== viewKey && sum(traces, ({ network }) => network.hz.length) > HEAVY_POINTS);
  const pixelsPerColumn = $derived(rough ? Math.max(1, width / ROUGH_COLUMNS) : 1);
  const surface = $derived({ pixelsPerColumn, width, height, em: 0.92 * (remPx || 13), palette: SCREEN, hideXAxis });
  const scene = $derived(chartScene({ ...spec, view }, surface));
  const plot = $derived(scene.plot);
  const shownMarkers = $derived(markersOn({ ...spec, markers, distanceMarkers }));
  const drawn = $derived(drawnTraces(spec));
  const title = $derived(kind === 'smith' ? 'Smith chart' : `${axisTitle(kind)} chart`);
  const cursorOnLeft = $derived(cursor !== null && (scene.pixelOf(cursor) ?? width) < plot.x + 0.45 * plot.width);

  const gestures = new ChartGestures({
    viewport: () => ({ kind, view, scene, em: surface.em }),
    markers: () => (onmarkermove ? shownMarkers : []),
    cursor: () => cursor,
    setView: (next: ChartView) => (view = next),
    setCursor: (x) => (cursor = x),
    moveMarker: (id, x) => onmarkermove?.(id, x),
    pick: (x) => onpick?.(x),
  });
</script>

<svelte:window
  onpointerdown={() => (pointerHeld = true)}
  onpointerup={() => (pointerHeld = false)}
  onpointercancel={() => (pointerHeld = false)}
/>

<div class="chart">
  <span class="rem" bind:clientWidth={remPx}></span>
  {#if legend}
    <div class="row legend small">
      {#each legendEntries(spec, SCREEN) as { label, pen }, index (index)}
        <span class="row entry"><Swatch {pen} /><span class="truncate">{label}</span></span>
      {/each}
    </div>
  {/if}
  <div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div
      class="surface"
      role="application"
      tabindex="0"
      aria-label="{title} of {drawn.map(({ label }) => label).join(', ') ||
        'nothing'}. Arrow keys move the cursor; plus and minus zoom."
      onfocus={() => (focused = true)}
      onblur={() => ((focused = false), (cursor = null))}
      {...gestures}
    >
      {#if width > 0 && height > 0}
        <svg {width} {height} font-size={surface.em} stroke-linejoin="round" aria-hidden="true">
          <svg {...plot} viewBox="{plot.x} {plot.y} {plot.width} {plot.height}">
            <Marks marks={scene.backdrop} />
          </svg>
          <Marks marks={scene.labels} />
        </svg>
        <TraceCanvas {scene} {width} {height} {rough} />
        <svg {width} {height} font-size={surface.em} aria-hidden="true">
          <Marks marks={markerMarks(scene, shownMarkers, surface)} />
          {#if cursor !== null}<Marks marks={cursorMarks(scene, cursor, surface)} />{/if}
        </svg>
      {/if}
    </div>
    {#if controls}
      <div
        class="readout"
        aria-live={focused ? 'polite' : 'off'}
        style:top={READ_AT_TOP.includes(kind) ? `${plot.y + 3 * surface.em}px` : undefined}
        style:bottom={READ_AT_TOP.includes(kind) ? undefined : `${height - plot.y - plot.height + 8}px`}
        style:left={cursorOnLeft ? undefined : `${plot.x + 8}px`}
        style:right={cursorOnLeft ? `${width - plot.x - plot.width + 8}px` : undefined}
      >
        {#if cursor !== null && drawn.length > 0}<Readout {spec} x={cursor} named={width > 50 * surface.em} />{/if}
      </div>
      {#if !isFitted(view)}
        <button
          class="small fit"
          style:top="{plot.y + 6}px"
          style:right="{width - plot.x - plot.width + 6}px"
          title="Show everything (0)"
          onclick={() => (view = {})}
        >
          Fit
        </button>
      {/if}
      {#if drawn.length === 0}
        <p class="empty muted">
          {#if traces.length === 0}{empty}{:else}
            {traces[0].label ?? traces[0].network.origin.label} {whyNotDrawn(kind, traces[0].network)}.
          {/if}
        </p>
      {/if}
    {/if}
  </div>
</div>

<style>
  .chart {
    position: relative;
    display: flex;
    flex-direction: column;
    min-width: 0;
    height: 100%;
  }

  /* Measures the theme's type size, which the chart's margins follow. */
  .rem {
    position: absolute;
    width: 1rem;
  }

  .legend {
    flex-wrap: wrap;
    gap: 0 1rem;
    max-height: 3.8rem;
    padding: 0 1.5rem 0 4.4rem;
    overflow: hidden;
  }

  .entry {
    gap: 0.35rem;
    min-width: 0;
  }

  .frame {
    position: relative;
    flex: 1;
    min-height: 0;
  }

  .surface,
  .surface > svg {
    position: absolute;
    inset: 0;
  }

  .surface {
    overflow: hidden;
    outline-offset: -2px;
    cursor: crosshair;
    touch-action: none;
    user-select: none;
  }

  .surface > svg {
    pointer-events: none;
  }

  .readout,
  .fit,
  .empty {
    position: absolute;
  }

  .readout {
    z-index: 2;
    max-width: 90%;
    pointer-events: none;
  }

  .empty {
    top: 50%;
    left: 50%;
    padding: 0.6rem 1rem;
    border-radius: var(--radius);
    background: var(--surface);
    text-align: center;
    translate: -50% -50%;
  }
</style>
