import { whyNotDrawn, type ChartKind } from '#figures/chart/chart-kinds.ts';
import type { ChartSpec, ChartTrace } from '#figures/chart/chart-spec.ts';
import type { Envelope } from '#rf/envelope.ts';
import { SIMULATED_STYLE } from '#figures/chart/palette.ts';
import { uncertaintyBand } from '#analysis/compare/instrument-uncertainty.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import { parameter, type OriginKind } from '#rf/network.ts';
import { charts } from './chart-state.svelte.ts';
import { workbench, type Trace } from './workbench.svelte.ts';

const FROM_AN_INSTRUMENT: readonly OriginKind[] = ['measured', 'virtual'];

const rank = (trace: Trace): number => (trace === workbench.judged ? 2 : Number(trace === workbench.simulationTrace));

/** What the Bench's charts draw, gathered from the workbench. */
class Overlay {
  readonly #showSimulated = $derived(charts.settings.showSimulated);
  readonly #showUncertainty = $derived(charts.settings.showUncertainty);

  /** The curve of the Design screen's board. */
  readonly simulated = $derived.by((): ChartTrace | null => {
    const { provisional } = workbench.simulation;
    if (provisional) return { network: provisional, label: 'Full-wave, still settling', style: SIMULATED_STYLE };
    return workbench.simulated && { network: workbench.simulated, style: SIMULATED_STYLE };
  });

  /** That curve, while its board is on the Bench and no trace stands in for it. */
  readonly ofBoard = $derived(workbench.benchBoard && !workbench.simulationTrace ? this.simulated : null);

  /** Traces that come and go by themselves, each in a style that no other has. */
  readonly passing = $derived.by((): ChartTrace[] => {
    const { traces, partialSweep } = workbench;
    const predictions = workbench.benchBoard ? workbench.predictions : [];
    const sweeping = partialSweep && !traces.some(({ live }) => live) ? [partialSweep] : [];
    let style = -1;
    return [...sweeping, ...predictions].map((network) => {
      do style++;
      while (style === SIMULATED_STYLE || traces.some((trace) => trace.style === style));
      return { network, style };
    });
  });

  /** The user's own traces, the judged one and the simulation first. A running sweep stands in for the one that it will replace. */
  readonly own = $derived(
    workbench.traces
      .toSorted((a, b) => rank(b) - rank(a))
      .filter(({ visible }) => visible)
      .map(({ id, network, style, live }) => ({
        network: (live && workbench.partialSweep) || network,
        style,
        isSimulation: id === workbench.simulationTrace?.id,
      })),
  );

  /** The pair being compared comes first, so that it is drawn on top and heads every table. */
  readonly traces = $derived<readonly ChartTrace[]>([
    ...this.own.slice(0, 1),
    ...(this.ofBoard && this.#showSimulated ? [this.ofBoard] : []),
    ...this.own.slice(1),
    ...this.passing,
  ]);

  /** The simulated trace; with that hidden, the judged one. */
  readonly reference = $derived(
    ((workbench.simulationTrace?.visible ?? this.#showSimulated) && workbench.reference) || workbench.measured,
  );

  readonly #uncertainty = $derived.by((): Envelope | null => {
    const { judged, partialSweep } = workbench;
    if (!this.#showUncertainty || !judged?.visible || partialSweep) return null;
    const { network, style } = judged;
    const { kind, instrument } = network.origin;
    if (!(FROM_AN_INSTRUMENT.includes(kind) || instrument) || !parameter(network, 1, 1)) return null;
    // The band is that of a calibrated analyser.
    if (isUncorrected(network)) return null;
    return { ...uncertaintyBand(network), label: 'Typical analyser uncertainty', style };
  });

  readonly envelopes = $derived([
    ...(workbench.envelope && workbench.benchBoard ? [{ label: 'Scatter of boards', ...workbench.envelope }] : []),
    ...(this.#uncertainty ? [this.#uncertainty] : []),
  ]);

  readonly markers = $derived(charts.markers.filter(({ found }) => found));

  spec(kind: ChartKind): ChartSpec {
    const { traces, reference, envelopes, markers } = this;
    const { velocityFactor, distanceMarkers, timeAxis } = charts.settings;
    return {
      kind,
      traces,
      reference,
      envelopes,
      markers,
      distanceMarkers,
      timeAxis,
      velocityFactor,
      mask: workbench.mask,
      view: charts.viewOf(kind),
    };
  }

  /** Why a kind of chart would be of no use now; null if it would be. */
  whyUnavailable(kind: ChartKind): string | null {
    const { own, traces } = this;
    const withoutPhase = own.length > 0 && own.every(({ network }) => !network.hasPhase);
    const candidates = withoutPhase ? own : traces;
    const reasons = candidates.map(({ network }) => whyNotDrawn(kind, network));
    return reasons.length === 0 || reasons.includes(null)
      ? null
      : `"${candidates[0].network.origin.label}" ${reasons[0]}.`;
  }
}

export const overlay = new Overlay();
