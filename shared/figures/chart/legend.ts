import { drawnTraces, type ChartSpec } from './chart-spec.ts';
import type { Palette } from './palette.ts';
import { envelopePen, tracePen, type Pen } from './scene.ts';

export interface LegendEntry {
  readonly label: string;
  /** A pen with a fill stands for a shaded range. */
  readonly pen: Pen;
}

export function envelopeEntries({ kind, envelopes = [] }: ChartSpec, palette: Palette): LegendEntry[] {
  return (kind === 's11' ? envelopes : []).flatMap((envelope) =>
    envelope.label ? [{ label: envelope.label, pen: envelopePen(envelope, palette) }] : [],
  );
}

export function legendEntries(spec: ChartSpec, palette: Palette): LegendEntry[] {
  const traces = drawnTraces(spec);
  return [
    ...traces.map((trace) => ({ label: trace.label, pen: tracePen(trace, traces, palette) })),
    ...envelopeEntries(spec, palette),
  ];
}
