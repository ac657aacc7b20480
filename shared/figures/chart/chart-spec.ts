import type { LimitMask } from '#analysis/compare/limit-mask.ts';
import { isUncorrected } from '#measurement/calibration/calibration.ts';
import type { Complex } from '#base/math/complex.ts';
import { ORIGIN_LABELS, type Network, type OriginKind } from '#rf/network.ts';
import { whyNotDrawn, type ChartKind } from './chart-kinds.ts';
import type { Envelope } from '#rf/envelope.ts';

export type Range = readonly [number, number];

export interface ChartTrace {
  readonly network: Network;
  /** Default: the origin's label. */
  readonly label?: string;
  /** An index into TRACE_STYLES. Default: its place in the list. */
  readonly style?: number;
  /** For a file that holds a simulation. A trace from our own models says so itself. */
  readonly isSimulation?: boolean;
}

/** The part of the reflection plane that a Smith chart shows. */
export interface SmithWindow {
  readonly centre: Complex;
  readonly radius: number;
}

/** An axis that is left out fits the data. */
export interface ChartView {
  /** Hz, or metres on a chart against distance. */
  readonly x?: Range;
  readonly y?: Range;
  readonly smith?: SmithWindow;
}

export interface ChartMarker {
  readonly id: number;
  readonly hz: number;
}

/** On a chart against distance. It is a round-trip time, so that it stays on its echo at any velocity factor. */
export interface DistanceMarker {
  readonly id: number;
  readonly seconds: number;
}

/** A marker of either kind, in the unit of the chart that shows it. */
export interface PlacedMarker {
  readonly id: number;
  readonly x: number;
}

/** Everything that a chart shows, on screen or on paper. */
export interface ChartSpec {
  readonly kind: ChartKind;
  readonly traces: readonly ChartTrace[];
  readonly mask?: LimitMask;
  /** Drawn on the S11 chart only. */
  readonly envelopes?: readonly Envelope[];
  readonly markers?: readonly ChartMarker[];
  readonly distanceMarkers?: readonly DistanceMarker[];
  /** How a chart against distance is labelled. Default: metres. */
  readonly timeAxis?: 'm' | 'ns';
  readonly view?: ChartView;
  /** What differences are taken from. */
  readonly reference?: Network | null;
  /** Default: 1. */
  readonly velocityFactor?: number;
}

const WORDS_FOR_ORIGIN: Record<OriginKind, RegExp> = {
  measured: /measured/i,
  virtual: /virtual/i,
  imported: /imported/i,
  circuit: /quick|circuit/i,
  fullwave: /full-wave/i,
};

/** The label, with the origin wherever the label does not already tell it. */
export function legendText({ network, label = network.origin.label, isSimulation }: ChartTrace): string {
  const { origin } = network;
  if (isSimulation && origin.kind === 'imported') return `${label} · Simulation`;
  if (isUncorrected(network))
    return `${label} · ${origin.kind === 'virtual' && !WORDS_FOR_ORIGIN.virtual.test(label) ? 'Virtual, uncorrected' : 'Uncorrected'}`;
  return WORDS_FOR_ORIGIN[origin.kind].test(label) ? label : `${label} · ${ORIGIN_LABELS[origin.kind]}`;
}

/** The traces that this kind of chart can show, each with its style and legend text settled. */
export const drawnTraces = ({ kind, traces }: ChartSpec): Required<ChartTrace>[] =>
  traces
    .map((trace, index) => ({
      network: trace.network,
      label: legendText(trace),
      style: trace.style ?? index,
      isSimulation: trace.isSimulation ?? false,
    }))
    .filter(({ network }) => whyNotDrawn(kind, network) === null);
