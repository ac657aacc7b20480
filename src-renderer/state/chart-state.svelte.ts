import { maxIndex } from 'd3-array';
import { CHART_KINDS, whyNotDrawn, type ChartKind } from '#figures/chart/chart-kinds.ts';
import type { ChartView } from '#figures/chart/chart-spec.ts';
import { followedHz, type Marker, type MarkerMode } from '#figures/chart/markers.ts';
import { filterFigures } from '#analysis/compare/filter-figures.ts';
import { isPassLimit } from '#analysis/compare/limit-mask.ts';
import { curvesOf } from '#figures/chart/curves.ts';
import type { ChartSettings } from '#api/desktop/session.ts';
import { centreHz, ISM_BAND, type Band } from '#rf/frequency.ts';
import { spanOf, type Network } from '#rf/network.ts';
import { metresPerRoundTripSecond } from '#rf/time-domain.ts';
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

const USUAL_MARKERS: Record<'S11' | 'S21', readonly MarkerMode[]> = {
  S11: ['deepest-dip', 'lower-edge', 'upper-edge'],
  S21: ['peak', 'lower-3db', 'upper-3db'],
};

/** Below the strongest. Anything fainter may be the window's own side lobe. */
const FAINTEST_ECHO_DB = 40;

function freeId(markers: readonly { id: number }[]): number {
  let id = 1;
  while (markers.some((marker) => marker.id === id)) id++;
  return id;
}

/** Where the limits say that the board must work; without any, all that was swept. */
function bandInView(): Band {
  const followed = workbench.measured ?? workbench.reference;
  return workbench.mask.find(isPassLimit) ?? (followed ? spanOf(followed) : ISM_BAND);
}

/** Where a filter's rejection is worth reading: half way from a 3 dB edge to the end of the sweep. */
function stopBandHz(network: Network): number | null {
  const filter = filterFigures(network, workbench.mask.find(isPassLimit));
  const { startHz, stopHz } = spanOf(network);
  const hz = filter?.upperEdgeHz ? filter.upperEdgeHz + stopHz : filter?.lowerEdgeHz && filter.lowerEdgeHz + startHz;
  return hz ? Number((hz / 2).toPrecision(3)) : null;
}

const againstFrequency = (kind: ChartKind): boolean => CHART_KINDS[kind].against === 'frequency';

/** How the Bench's charts are set: their kinds, axes, cursor and markers. */
class ChartState {
  settings = $state.raw(FIRST_SETTINGS);
  #wantsAntenna = $state(false);
  cursor = $state<Record<'frequency' | 'distance', number | null>>({ frequency: null, distance: null });

  readonly #markers = $derived(this.settings.markers);
  /** Each marker where it now stands, following the judged trace, or else the simulated one. */
  readonly markers = $derived(
    this.#markers.map((marker) => {
      const hz = followedHz(marker, workbench.measured ?? workbench.reference, workbench.mask);
      return { ...marker, hz: hz ?? marker.hz, found: hz !== null };
    }),
  );

  readonly showsDistance = $derived(!againstFrequency(this.settings.main));

  get showAntenna(): boolean {
    return this.#wantsAntenna && workbench.benchBoard !== null;
  }

  set showAntenna(wanted: boolean) {
    this.#wantsAntenna = wanted;
  }

  change(changes: Partial<ChartSettings>): void {
    this.settings = { ...this.settings, ...changes };
  }

  show(kind: ChartKind): void {
    this.showAntenna = false;
    this.change({ main: kind });
  }

  /** Turns to the other parameter's chart if a trace holds only that one. */
  reveal(network: Network): void {
    const wanted = CHART_KINDS[this.settings.main].parameter;
    const holds = (kind: 's11' | 's21'): boolean => !whyNotDrawn(kind, network);
    this.showAntenna = false;
    if (!holds(wanted === 'S11' ? 's11' : 's21')) this.show(holds('s11') ? 's11' : 's21');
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
    const { startHz, stopHz } = bandInView();
    const marginHz = 0.6 * (stopHz - startHz);
    this.change({ frequencyRange: [startHz - marginHz, stopHz + marginHz] });
  }

  /** Without a frequency, the first three follow the dip and the band edges, or on S21 the peak and its 3 dB edges. */
  addMarker(atHz?: number): void {
    if (atHz === undefined && this.showsDistance) return this.addDistanceMarker();
    const { markers, frequencyRange, main } = this.settings;
    const id = freeId(markers);
    const followed = workbench.measured ?? workbench.reference;
    const usual = USUAL_MARKERS[CHART_KINDS[main].parameter].find(
      (mode) =>
        markers.every((marker) => marker.mode !== mode) &&
        followedHz({ id, hz: 0, mode }, followed, workbench.mask) !== null,
    );
    const middleHz = frequencyRange ? (frequencyRange[0] + frequencyRange[1]) / 2 : centreHz(bandInView());
    const freeHz = (CHART_KINDS[main].parameter === 'S21' && followed && stopBandHz(followed)) || middleHz;
    const marker: Marker = { id, hz: atHz ?? freeHz, mode: atHz === undefined && usual ? usual : 'fixed' };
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

  /** Without a distance, it goes to the strongest echo that has no marker yet, or else onto the cable before the strongest. */
  addDistanceMarker(atMetres?: number): void {
    const { distanceMarkers } = this.settings;
    const marker = { id: freeId(distanceMarkers), seconds: this.#secondsAt(atMetres ?? this.#freeEchoMetres()) };
    this.change({ distanceMarkers: [...distanceMarkers, marker].sort((a, b) => a.id - b.id) });
  }

  moveDistanceMarker(id: number, metres: number): void {
    const moved = { id, seconds: this.#secondsAt(metres) };
    this.change({ distanceMarkers: this.settings.distanceMarkers.map((one) => (one.id === id ? moved : one)) });
  }

  removeDistanceMarker(id: number): void {
    this.change({ distanceMarkers: this.settings.distanceMarkers.filter((marker) => marker.id !== id) });
  }

  #secondsAt(metres: number): number {
    return metres / metresPerRoundTripSecond(this.settings.velocityFactor);
  }

  #freeEchoMetres(): number {
    const followed = workbench.measured ?? workbench.reference;
    if (!followed || whyNotDrawn('time', followed)) return 0;
    const { velocityFactor, distanceMarkers } = this.settings;
    const [{ x, y }] = curvesOf(followed, { kind: 'time', velocityFactor });
    // The window's main lobe and its first side lobes.
    const lobeSeconds = 4 / (followed.hz.at(-1)! - followed.hz[0]);
    const isFree = (index: number): boolean =>
      distanceMarkers.every(({ seconds }) => Math.abs(seconds - this.#secondsAt(x[index])) > lobeSeconds);
    const [strongest, free] = [maxIndex(y), maxIndex(y, (db, index) => (isFree(index) ? db : -Infinity))];
    return isFree(free) && y[free] > y[strongest] - FAINTEST_ECHO_DB
      ? x[free]
      : x[strongest] / (distanceMarkers.length + 1);
  }
}

export const charts = new ChartState();
