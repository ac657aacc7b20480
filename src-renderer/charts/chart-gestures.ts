import { clamp } from '#figures/chart/axis-ranges.ts';
import { markerFlags } from '#figures/chart/chart-scene.ts';
import type { PlacedMarker, ChartView } from '#figures/chart/chart-spec.ts';
import { pannedView, zoomedView, type Viewport } from '#figures/chart/navigation.ts';
import type { Point } from '#base/math/plane.ts';

/** What gestures read from a chart, and what they ask of it. */
export interface GestureTarget {
  viewport(): Viewport;
  markers(): readonly PlacedMarker[];
  cursor(): number | null;
  setView(view: ChartView): void;
  setCursor(x: number | null): void;
  moveMarker(id: number, x: number): void;
  pick(x: number): void;
}

const GRAB_PX = 6;
const ZOOM_STEP = 1.5;

function pointOf(event: MouseEvent): Point {
  const { left, top } = (event.currentTarget as Element).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/** Turns the pointer, the wheel and the keys into changes of view, cursor and markers. */
export class ChartGestures {
  #drag: { from: Point; start: Viewport; marker?: PlacedMarker; moved: boolean } | null = null;

  constructor(private readonly chart: GestureTarget) {}

  readonly onpointerdown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    const from = pointOf(event);
    this.#drag = { from, start: this.chart.viewport(), marker: this.#markerNear(from), moved: false };
  };

  readonly onpointermove = (event: PointerEvent): void => {
    const [point, drag] = [pointOf(event), this.#drag];
    const { style } = event.currentTarget as HTMLElement;
    if (!drag) {
      style.cursor = this.#markerNear(point) ? 'ew-resize' : '';
      return this.chart.setCursor(this.chart.viewport().scene.xAt(point));
    }
    const by = { x: point.x - drag.from.x, y: point.y - drag.from.y };
    drag.moved ||= Math.hypot(by.x, by.y) > 3;
    if (!drag.moved) return;
    if (drag.marker) {
      const x = this.chart.viewport().scene.xAt(point);
      this.chart.setCursor(x);
      if (x !== null) this.chart.moveMarker(drag.marker.id, x);
      return;
    }
    const { kind, view, scene } = drag.start;
    const onYAxis = drag.from.x < scene.plot.x;
    // A fitted y axis stays fitted unless the drag is on the axis itself.
    const freeY = onYAxis || kind === 'smith' || view.y !== undefined;
    style.cursor = 'grabbing';
    this.chart.setCursor(null);
    this.chart.setView(pannedView(drag.start, { x: onYAxis ? 0 : by.x, y: freeY ? by.y : 0 }));
  };

  readonly onlostpointercapture = (): void => {
    this.#drag = null;
  };

  readonly onpointerleave = (): void => this.chart.setCursor(null);

  readonly ondblclick = (event: MouseEvent): void => {
    const x = this.chart.viewport().scene.xAt(pointOf(event));
    if (x !== null) this.chart.pick(x);
  };

  readonly onwheel = (event: WheelEvent): void => {
    event.preventDefault();
    const [point, viewport] = [pointOf(event), this.chart.viewport()];
    // Shift turns a wheel's motion sideways; Firefox counts it in lines.
    const pixels = (event.deltaY || event.deltaX) * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    const axis = event.shiftKey || point.x < viewport.scene.plot.x ? 'y' : 'x';
    this.chart.setView(zoomedView(viewport, 2 ** clamp(pixels / 400, [-1, 1]), point, axis));
  };

  readonly onkeydown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { chart } = this;
    const viewport = chart.viewport();
    const { plot, xRange } = viewport.scene;
    const cursor = clamp(chart.cursor() ?? (xRange[0] + xRange[1]) / 2, xRange);
    const at = { x: viewport.scene.pixelOf(cursor) ?? plot.width / 2, y: plot.y + plot.height / 2 };
    const zoom = (factor: number, axis: 'x' | 'y'): void => chart.setView(zoomedView(viewport, factor, at, axis));
    const pan = (x: number, y: number): void =>
      chart.setView(pannedView(viewport, { x: (x * plot.width) / 10, y: (y * plot.height) / 10 }));
    const step = (share: number): void => chart.setCursor(clamp(cursor + share * (xRange[1] - xRange[0]), xRange));
    const actions: Record<string, (() => void) | undefined> = {
      ArrowLeft: () => (event.shiftKey ? pan(1, 0) : step(-1 / 250)),
      ArrowRight: () => (event.shiftKey ? pan(-1, 0) : step(1 / 250)),
      ArrowUp: () => (event.shiftKey ? pan(0, 1) : zoom(1 / ZOOM_STEP, 'y')),
      ArrowDown: () => (event.shiftKey ? pan(0, -1) : zoom(ZOOM_STEP, 'y')),
      PageUp: () => step(1 / 10),
      PageDown: () => step(-1 / 10),
      Home: () => step(-1),
      End: () => step(1),
      '+': () => zoom(1 / ZOOM_STEP, 'x'),
      '=': () => zoom(1 / ZOOM_STEP, 'x'),
      '-': () => zoom(ZOOM_STEP, 'x'),
      '0': () => chart.setView({}),
      Enter: () => chart.pick(cursor),
      Escape: () => chart.setCursor(null),
    };
    const action = actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };

  #markerNear({ x, y }: Point): PlacedMarker | undefined {
    const { scene, em } = this.chart.viewport();
    const markers = this.chart.markers();
    const isNear = (handle: Point): boolean => Math.hypot(handle.x - x, handle.y - y) <= 0.8 * em;
    return (
      markerFlags(scene, markers, em).find(isNear)?.marker ??
      markers.find(
        ({ x: at }) => Math.abs((scene.pixelOf(at) ?? Infinity) - x) <= GRAB_PX || scene.pointsAt(at).some(isNear),
      )
    );
  }
}
