import { legendText, type ChartTrace } from '#figures/chart/chart-spec.ts';
import { shortNames } from '#figures/chart/short-names.ts';
import { ORIGIN_LABELS } from '#rf/network.ts';

const PLAIN_ORIGIN = new RegExp(` · (${ORIGIN_LABELS.imported}|${ORIGIN_LABELS.measured})$`);

/** Names for where room is short. They still say when a trace is virtual, simulated or uncorrected. */
export function traceNames(traces: readonly ChartTrace[], keepDates = false): string[] {
  const labels = shortNames(
    traces.map(({ label, network }) => label ?? network.origin.label),
    keepDates,
  );
  return traces.map((trace, index) => legendText({ ...trace, label: labels[index] }).replace(PLAIN_ORIGIN, ''));
}
