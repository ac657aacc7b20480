import { CHART_KINDS, type ChartKind } from '#figures/chart/chart-kinds.ts';
import type { ChartView } from '#figures/chart/chart-spec.ts';
import { followedHz, type Marker, type MarkerMode } from '#figures/chart/markers.ts';
import { bandOf } from '#board/filtenna/board.ts';
import type { ChartSettings } from '#api/desktop/session.ts';
import { centreHz } from '#rf/frequency.ts';
import { workbench } from './workbench.svelte.ts';

const FIRST_SETTINGS: ChartSettings = {
  main: 's11',
  second: null,
  views: {},
  markers: [],
  distanceMarkers: [],
  timeAxis: 'm',
  velocityFactor: 0.7,
  showSimulated: true,
  showDifference: true,
  showUncertainty: true,
};

const USUAL_MARKERS: readonly MarkerMode[] = ['deepest-dip', 'lower-edge', 'upper-edge'];

const againstFrequency = (kind: ChartKind): boolean => CHART_KINDS[kind].against === 'frequency';

/** How the Bench's charts are set: their kinds, axes, cursor and markers. */
class ChartState {
  settings = $state.raw(FIRST_SETTINGS);
  showAntenna = $state(false);
  cursor = $state<Record<'frequency' | 'distance', number | null>>({ frequency: null, distance: null });

  readonly #markers = $derived(this.settings.markers);
  /** Each marker where it now stands, following the judged trace, or else the simulated one. */
  readonly markers = $derived(
    this.#markers.map((marker) => {
      const hz = followedHz(marker, workbench.measured ?? workbench.reference, workbench.mask);
      return { ...marker, hz: hz ?? marker.hz, found: hz !== null };
    }),
  );

  change(changes: Partial<ChartSettings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  show(kind: ChartKind): void {
    this.showAntenna = false;
    this.change({ main: kind });
  }

  viewOf(kind: ChartKind): ChartView {
    const { views, frequencyRange } = this.settings;
    return againstFrequency(kind) ? { ...views[kind], x: frequencyRange } : (views[kind] ?? {});
  }

  setView(kind: ChartKind, { x, ...own }: ChartView): void {
    const { views } = this.settings;
    if (againstFrequency(kind)) this.change({ frequencyRange: x, views: { ...views, [kind]: own } });
    else this.change({ views: { ...views, [kind]: { x, ...own } } });
  }

  fit(): void {
    this.change({ frequencyRange: undefined, views: {} });
  }

  zoomToBand(): void {
    const { startHz, stopHz } = bandOf(workbench.board);
    const marginHz = 0.6 * (stopHz - startHz);
    this.change({ frequencyRange: [startHz - marginHz, stopHz + marginHz] });
  }

  /** Without a frequency, the first three follow the dip and the band edges. */
  addMarker(atHz?: number): void {
    const { markers, frequencyRange } = this.settings;
    let id = 1;
    while (markers.some((marker) => marker.id === id)) id++;
    const usual = USUAL_MARKERS.find((mode) => markers.every((marker) => marker.mode !== mode));
    const middleHz = frequencyRange ? (frequencyRange[0] + frequencyRange[1]) / 2 : centreHz(bandOf(workbench.board));
    const marker: Marker = { id, hz: atHz ?? middleHz, mode: atHz === undefined && usual ? usual : 'fixed' };
    this.change({ markers: [...markers, marker].sort((a, b) => a.id - b.id) });
  }

  changeMarker(id: number, changes: Partial<Marker>): void {
    this.change({ markers: this.#markers.map((marker) => (marker.id === id ? { ...marker, ...changes } : marker)) });
  }

  /** A marker on the nearest dip jumps from dip to dip; any other stays where it is put. */
  moveMarker(id: number, hz: number): void {
    const snaps = this.#markers.some((marker) => marker.id === id && marker.mode === 'nearest-dip');
    this.changeMarker(id, { hz: Math.round(hz / 1e3) * 1e3, mode: snaps ? 'nearest-dip' : 'fixed' });
  }

  removeMarker(id: number): void {
    this.change({ markers: this.#markers.filter((marker) => marker.id !== id) });
  }
}

export const charts = new ChartState();
