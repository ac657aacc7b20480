import Papa from 'papaparse';
import { axisTitle, CHART_KINDS } from './chart-kinds.ts';
import { drawnTraces, type ChartSpec } from './chart-spec.ts';
import { curvesOf } from './curves.ts';

/** Every point that a chart draws, unthinned: for each trace, a column for x and one for each of its curves. */
export function chartCsv(spec: ChartSpec): string {
  const xTitle = CHART_KINDS[spec.kind].against === 'frequency' ? 'Frequency (Hz)' : 'Distance (m)';
  const yTitle = spec.kind === 'smith' ? 'S11' : axisTitle(spec.kind);
  const columns = drawnTraces(spec).flatMap(({ network, label }) => {
    const curves = curvesOf(network, spec);
    // A spreadsheet may split at a semicolon or a tab too, and would run what follows if it looks like a formula.
    const whose = label.replace(/[\p{Cc};,"]/gu, ' ');
    return [
      ...curves.slice(0, 1).map(({ x }) => ({ title: `${xTitle} of ${whose}`, values: x })),
      ...curves.map(({ y, name }) => ({ title: `${yTitle}${name ? ` ${name}` : ''} of ${whose}`, values: y })),
    ];
  });
  const length = Math.max(0, ...columns.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, row) =>
    columns.map(({ values }) => (Number.isFinite(values[row]) ? values[row] : '')),
  );
  // The byte order mark lets Excel read Ω and Δ.
  return `\uFEFF${Papa.unparse([columns.map(({ title }) => title), ...rows], { newline: '\n' })}\n`;
}
