import { quantile } from 'd3-array';
import { laminateRows, type Laminate } from '#analysis/laminate/laminate.ts';
import { lineChart } from './line-chart.ts';
import type { TaskFigure, TaskSummary } from './task-summary.ts';

function figureOf(laminate: Laminate, name: 'permittivity' | 'lossTangent', title: string, factor = 1): TaskFigure {
  const { hz } = laminate.curves;
  const values = laminate.curves[name].map((each) => factor * each);
  const [value, doubt] = [factor * laminate[name], factor * laminate[`${name}Sigma`]];
  const level = (at: number): number[] => hz.map(() => at);
  // The lowest frequencies are ragged, and must not set the scale.
  const [low, high] = [0.03, 0.97].map((share) => quantile(values, share)!);
  return {
    caption: `${title} against frequency.`,
    width: 'half',
    heightEm: 21,
    draw: (surface) =>
      lineChart(
        {
          title: factor === 1 ? title : `${title} × ${factor}`,
          yRange: [Math.max(0, Math.min(low - doubt, value - 4 * doubt)), Math.max(high + doubt, value + 4 * doubt)],
          curves: [
            {
              label: laminate.virtual ? 'Virtual' : 'Measured',
              hz,
              values,
              pen: { stroke: surface.palette.trace(0), width: 1.7 },
            },
            {
              label: 'Result, 1σ',
              hz,
              values: level(value - doubt),
              upTo: level(value + doubt),
              pen: { fill: surface.palette.trace(0), opacity: 0.16 },
            },
          ],
        },
        surface,
      ),
  };
}

export const laminateSummary = (laminate: Laminate): TaskSummary => ({
  title: 'Laminate',
  virtual: laminate.virtual,
  rows: laminateRows(laminate),
  sources: laminate.sources,
  warnings: laminate.warnings,
  figures: [
    figureOf(laminate, 'permittivity', 'Permittivity'),
    figureOf(laminate, 'lossTangent', 'Loss tangent', 1000),
  ],
});
