<!-- @component Any board to scale, with its layers, zoom and a ruler. It fills its parent, which must have a height. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Point } from '#base/math/plane.ts';
  import { sizeText } from '#board/drawing/board-svg.ts';
  import { dimensionMarks } from '#board/drawing/dimension-marks.ts';
  import { portMark } from '#board/drawing/fitting-marks.ts';
  import { pageBox, pageOf } from '#board/drawing/page.ts';
  import { distanceMm, scaleBarMm, snapped } from '#board/drawing/ruler.ts';
  import { shapePath, type Detail } from '#board/drawing/shape-path.ts';
  import { extentOf, isShownAtFirst, sheetsOf } from '#board/drawing/sheets.ts';
  import { detailFor, pixelOf, vertexAt, viewTransform, type View } from '#board/drawing/view.ts';
  import { fitted, panned, toPixels, zoomed, type Viewport } from '#board/drawing/viewport.ts';
  import { drawnPcb, isDesign, isImported, type Board } from '#board/filtenna/board.ts';
  import { fillRings } from '#board/geometry/clipping.ts';
  import { rectRing, rectShape, ringBounds, shapeBounds, type Vertex } from '#board/geometry/shape.ts';
  import { formatMm } from '#board/layout/format-mm.ts';
  import type { Violation } from '#board/rules/design-rules.ts';
  import Artwork from './Artwork.svelte';
  import Dimensions from './Dimensions.svelte';
  import type { DrawingTool } from './drawing-tool.ts';
  import Fittings from './Fittings.svelte';
  import LayerToggles from './LayerToggles.svelte';

  interface Props {
    board: Board;
    /** The parameter, port or part to light. */
    lit?: string | null;
    /** Leaves out every dimension but the lit one, to make room for an overlay's. */
    bare?: boolean;
    violations?: readonly Violation[];
    tool?: DrawingTool | null;
    /** A click while no tool is in use. */
    onpoint?: (point: Vertex) => void;
    /** More SVG, in pixels. It is also told which copper layers are shown. */
    overlay?: Snippet<[View, Detail, number[]]>;
    /** More buttons. */
    controls?: Snippet;
  }

  let { board, lit = null, bare = false, violations = [], tool = null, onpoint, overlay, controls }: Props = $props();

  const MOST_PIXELS_PER_MM = 2000;
  const MOST_FLAGS = 100;
  const REST_MS = 40;
  const SNAP_PIXELS = 6;
  /** A press that moves further is a drag. */
  const CLICK_PIXELS = 4;
  const KEY_STEPS: Record<string, Vertex> = {
    ArrowLeft: [60, 0],
    ArrowRight: [-60, 0],
    ArrowUp: [0, 60],
    ArrowDown: [0, -60],
  };

  let width = $state(0);
  let height = $state(0);
  const pcb = $derived(drawnPcb(board));
  const page = $derived(pageOf(board));
  const extent = $derived(pageBox(page, extentOf(pcb)));
  /** A design's size follows its dimensions; other boards change theirs when they are cropped. */
  const identity = $derived(isDesign(board) ? board.name : shapeBounds(pcb.outline).map(Math.round).join());
  /** Null while the whole board is in view, as it is again for each new board. */
  let chosen = $derived.by((): Viewport | null => (void identity, null));
  const whole = $derived(fitted(extent, { x: 34, y: 14, width: width - 74, height: height - 46 }));
  const view = $derived<View>({ ...(chosen ?? whole), page });
  const frame = $derived({ x: 0, y: 0, width, height });
  // By way of text, so that the paths are left alone while the detail is equal.
  const detailText = $derived(JSON.stringify(detailFor(view, frame)));
  const detail = $derived(JSON.parse(detailText) as Detail);

  const sheets = $derived(sheetsOf(pcb));
  let toggled = $derived.by((): Readonly<Record<string, boolean>> => (void identity, {}));
  let alone = $state<string | null>(null);
  const shown = $derived(
    sheets.filter((sheet) => (alone ? sheet.name === alone : (toggled[sheet.name] ?? isShownAtFirst(sheet)))),
  );
  const layers = $derived(shown.flatMap(({ layer }) => layer ?? []));
  const layerMeant = $derived(layers.length === 1 || layers[0] > 0 ? layers[0] : undefined);
  const flags = $derived(violations.filter(({ layer }) => layers.includes(layer)).slice(0, MOST_FLAGS));
  const marks = $derived(isDesign(board) ? dimensionMarks(board).filter(({ name }) => !bare || name === lit) : []);
  const litMark = $derived(marks.find((mark) => mark.name === lit));

  let isMeasuring = $derived.by(() => (void tool, false));
  let measured = $derived.by((): readonly Vertex[] => (void [isMeasuring, identity], []));
  const ruler: DrawingTool = {
    hints: ['Click where the ruler starts.', 'Click where it ends.'],
    take: (ends) => (measured = ends),
    cancel: () => (isMeasuring = false),
  };
  const active = $derived(isMeasuring ? ruler : tool);
  let clicked = $derived.by((): readonly Vertex[] => (void active, []));
  let pointer = $state.raw<Point | null>(null);
  let press: { from: Point; isDrag: boolean } | null = null;
  const edges = $derived([...pcb.outline, ...shown.flatMap(({ shape, layer }) => (layer === undefined ? [] : shape))]);
  const pointed = $derived.by(() => {
    const at = pointer && vertexAt(view, pointer);
    return at && isMeasuring ? snapped(edges, at, SNAP_PIXELS / view.pixelsPerMm, clicked[0]) : at;
  });
  const span = $derived(clicked.length > 0 ? [clicked[0], pointed ?? clicked[0]] : measured);
  /** Where the pointer has come to rest: a preview searches all the copper. */
  let resting = $state.raw<Vertex | null>(null);
  const previewed = $derived((resting && active?.preview?.(resting, layerMeant)) ?? []);
  const ySign = $derived(isImported(board) && board.yDown ? -1 : 1);
  const barMm = $derived(scaleBarMm(90 / view.pixelsPerMm));

  $effect(() => {
    const at = active?.preview ? pointed : null;
    const timer = setTimeout(() => (resting = at), REST_MS);
    return () => clearTimeout(timer);
  });

  function zoom(factor: number, about?: Point): void {
    const centre = about ?? (litMark && toPixels(view, litMark.from)) ?? { x: width / 2, y: height / 2 };
    const next = zoomed(view, Math.min(factor, MOST_PIXELS_PER_MM / view.pixelsPerMm), centre);
    if (next.pixelsPerMm < 1.01 * whole.pixelsPerMm) chosen = null;
    else chosen = about ? next : panned(next, width / 2 - centre.x, height / 2 - centre.y);
  }

  type OnDrawing<E> = E & { currentTarget: Element };

  function place({ currentTarget, clientX, clientY }: OnDrawing<MouseEvent>): Point {
    const { left, top } = currentTarget.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  }

  function onwheel(event: OnDrawing<WheelEvent>): void {
    event.preventDefault();
    // A wheel's notch is about 100, and a touchpad sends many small steps.
    const notches = event.deltaMode === 0 ? Math.max(-1, Math.min(1, event.deltaY / 100)) : Math.sign(event.deltaY);
    zoom(1.25 ** -notches, place(event));
  }

  function onpointerdown(event: OnDrawing<PointerEvent>): void {
    if (event.button > 1) return;
    pointer = place(event);
    press = { from: pointer, isDrag: event.button === 1 };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  function onpointermove(event: OnDrawing<PointerEvent>): void {
    const [before, now] = [pointer, place(event)];
    pointer = now;
    if (!press || !before) return;
    press.isDrag ||= Math.hypot(now.x - press.from.x, now.y - press.from.y) > CLICK_PIXELS;
    if (!press.isDrag) return;
    if (active?.isBox && event.buttons === 1) clicked = [clicked[0] ?? vertexAt(view, press.from)];
    else if (chosen) chosen = panned(chosen, now.x - before.x, now.y - before.y);
  }

  function onpointerup({ button }: PointerEvent): void {
    const counts = press && button === 0 && (!press.isDrag || active?.isBox);
    press = null;
    if (!counts || !pointed) return;
    if (!active) return onpoint?.(pointed);
    const points = [...clicked, pointed];
    clicked = points.length < active.hints.length ? points : [];
    if (clicked.length === 0) active.take(points, layerMeant);
  }

  /** Escape leaves a tool before it closes a dialog. */
  function onescape(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !active || event.defaultPrevented) return;
    event.preventDefault();
    active.cancel();
  }

  function panByKey(event: KeyboardEvent): void {
    if (!chosen || !(event.key in KEY_STEPS)) return;
    event.preventDefault();
    chosen = panned(chosen, ...KEY_STEPS[event.key]);
  }
</script>

<svelte:window onkeydown={onescape} />

<div class="drawing">
  <div class="row bar">
    <div class="grow"><LayerToggles {sheets} bind:chosen={toggled} bind:alone /></div>
    {@render controls?.()}
    <button class="small" aria-pressed={isMeasuring} onclick={() => (isMeasuring = !isMeasuring)}>Ruler</button>
    <button class="small" aria-label="Zoom in on the board" onkeydown={panByKey} onclick={() => zoom(2)}>+</button>
    <button class="small" aria-label="Zoom out from the board" disabled={!chosen} onclick={() => zoom(0.5)}>−</button>
    <button class="small" aria-label="Fit the whole board" disabled={!chosen} onclick={() => (chosen = null)}>
      Fit
    </button>
  </div>
  <div class="frame" bind:clientWidth={width} bind:clientHeight={height}>
    <svg
      role="img"
      aria-label="{board.name} from above, {sizeText(page, pcb)}"
      class:movable={chosen}
      class:picking={active}
      {onwheel}
      {onpointerdown}
      {onpointermove}
      {onpointerup}
      onpointercancel={() => (press = null)}
      onpointerleave={() => (pointer = null)}
    >
      {#if width > 0}
        <g class="board" transform={viewTransform(view)}>
          <Artwork {pcb} sheets={shown} {detail} />
          {#if litMark}<path class="lit-copper" d={shapePath(fillRings(litMark.rects.map(rectRing)))} />{/if}
          {#each flags as { place, across, message }, index (index)}
            {@const [x0, y0, x1, y1] = across && !isDesign(board) ? ringBounds(across) : place}
            {@const by = 3 / view.pixelsPerMm}
            <rect class="flag" x={x0 - by} y={y0 - by} width={x1 - x0 + 2 * by} height={y1 - y0 + 2 * by}>
              <title>{message}</title>
            </rect>
          {/each}
          {#if active?.isBox && span.length > 0}<path class="band" d={shapePath(rectShape(ringBounds(span)))} />{/if}
        </g>
        <Dimensions
          outline={pageBox(page, shapeBounds(pcb.outline))}
          {marks}
          taken={pcb.ports.map((port) => portMark(view, port).label)}
          viewport={view}
          {frame}
          {lit}
        />
        {@render overlay?.(view, detail, layers)}
        <Fittings {pcb} {view} {lit} />
        {#each previewed as edge, index (index)}
          {@const [from, to] = [pixelOf(view, edge.from), pixelOf(view, edge.to)]}
          <path class="band preview" d="M{from.x} {from.y}L{to.x} {to.y}" />
        {/each}
        {#if span.length > 0 && !active?.isBox}
          {@const [from, to] = span.map((end) => pixelOf(view, end))}
          <path class="band" d="M{from.x} {from.y}L{to.x} {to.y}" />
          {#if isMeasuring}
            <text x={(from.x + to.x) / 2} y={Math.min(from.y, to.y) - 12}>
              {formatMm(distanceMm(span[0], span[1]))} mm
            </text>
          {/if}
        {/if}
        {#each [...(active?.isBox ? [] : span), ...(isMeasuring && pointed ? [pointed] : [])] as end, index (index)}
          {@const { x, y } = pixelOf(view, end)}
          <circle class="band" cx={x} cy={y} r="3" />
        {/each}
      {/if}
    </svg>
    {#if active?.refusal}<p class="note fail" role="alert">{active.refusal}</p>{/if}
  </div>
  <div class="row bar small muted">
    <span class="scale" style:width="{barMm * view.pixelsPerMm}px"></span>
    <span class="number">{barMm} mm</span>
    <span class="grow truncate hint" role="status">
      {#if measured.length > 0 && clicked.length === 0}
        {@const [dx, dy] = [0, 1].map((axis) => formatMm(Math.abs(measured[1][axis] - measured[0][axis])))}
        {formatMm(distanceMm(measured[0], measured[1]))} mm: {dx} in x, {dy} in y
      {:else if active}
        {active.hints[clicked.length]} Esc stops.
      {/if}
    </span>
    {#if pointed}<span class="number">x {pointed[0].toFixed(2)}, y {(ySign * pointed[1]).toFixed(2)} mm</span>{/if}
  </div>
</div>

<style>
  .drawing {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100%;
  }

  .bar {
    gap: 0.25rem;
    padding: 0.2rem 0.5rem 0;
  }

  .frame {
    position: relative;
  }

  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    fill: var(--text);
    font-size: 11px;
    text-anchor: middle;
    user-select: none;
    touch-action: none;
  }

  svg :global(text) {
    dominant-baseline: central;
    paint-order: stroke;
    pointer-events: none;
  }

  :global(:where(.drawing svg text)) {
    stroke: var(--surface);
    stroke-width: 3;
    stroke-linejoin: round;
  }

  /* Hit-testing the copper would take longer than drawing it. */
  svg :global(path) {
    pointer-events: none;
  }

  .movable {
    cursor: grab;
  }

  .picking {
    cursor: crosshair;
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

  .band {
    fill: color-mix(in srgb, var(--accent) 15%, transparent);
    stroke: var(--accent);
    stroke-width: 1.5;
    vector-effect: non-scaling-stroke;
  }

  .preview {
    stroke-width: 4;
  }

  .note {
    position: absolute;
    inset: auto 0.5rem 0;
    pointer-events: none;
  }

  .scale {
    flex: none;
    height: 5px;
    margin-left: 0.35rem;
    border: 1px solid;
    border-top: 0;
  }

  .hint {
    color: var(--accent);
    font-weight: 600;
    text-align: center;
  }
</style>
