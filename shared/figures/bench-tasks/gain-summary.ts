import { max, min } from 'd3-array';
import { gainRows } from '#analysis/gain/gain.ts';
import type { TaskResults } from '#analysis/task-results.ts';
import { formatFrequency } from '#rf/frequency.ts';
import { outerRingDbi, polarChart } from '../antenna/polar-chart.ts';
import { SIMULATED_STYLE } from '../chart/palette.ts';
import type { Mark, Surface } from '../chart/scene.ts';
import { KEY_HEIGHT_EM, keyMarks, lineChart, type Curve } from './line-chart.ts';
import type { TaskFigure, TaskSummary } from './task-summary.ts';

type Gain = NonNullable<TaskResults['gain']>;

const DEEPEST_DB = 45;
/** A beam that is this much stronger off broadside is drawn as well. */
const SQUINT_DB = 0.5;

const measuredLabel = ({ virtual }: Gain): string => (virtual ? 'Virtual' : 'Measured');

function gainMarks(gain: Gain, surface: Surface): Mark[] {
  const { hz, realisedGainDbi: dbi, uncertaintyDb, hidden, simulated } = gain;
  const { palette } = surface;
  const all = [...dbi, ...(simulated ? [...simulated.curve.dbi, ...simulated.bestDirectionDbi] : [])];
  const top = max(all)! + 2;
  const bottom = Math.max(top - DEEPEST_DB, Math.min(top - 8, min(all)! - 1));
  const edge = (side: number): number[] =>
    dbi.map((value, n) => value + (hidden[n] ? 0 : 2 * side * uncertaintyDb![n]));
  const curves: (Curve | false | null | undefined)[] = [
    {
      label: measuredLabel(gain),
      hz,
      values: dbi.map((value, n) => (hidden[n] ? NaN : value)),
      pen: { stroke: palette.trace(0), width: 1.7 },
    },
    uncertaintyDb && {
      label: 'Scatter, 2σ',
      hz,
      values: edge(-1),
      upTo: edge(1),
      pen: { fill: palette.trace(0), opacity: 0.25 },
    },
    hidden.includes(true) && {
      label: 'Noise floor',
      hz,
      values: dbi.map((value, n) => (hidden[n - 1] || hidden[n] || hidden[n + 1] ? value : NaN)),
      pen: { stroke: palette.muted, opacity: 0.55 },
    },
    simulated && {
      label: 'Full-wave, broadside',
      hz: simulated.curve.hz,
      values: simulated.curve.dbi,
      pen: { stroke: palette.trace(SIMULATED_STYLE), width: 1.7, dash: [7, 4] },
    },
    simulated?.bestDirectionDbi.some((best, n) => best > top - 12 && best > simulated.curve.dbi[n] + SQUINT_DB) && {
      label: 'Full-wave, best direction',
      hz: simulated.curve.hz,
      values: simulated.bestDirectionDbi,
      pen: { stroke: palette.trace(SIMULATED_STYLE), dash: [1.5, 3] },
    },
  ];
  return lineChart(
    { title: 'Realised gain (dBi)', yRange: [bottom, top], curves: curves.filter((curve) => !!curve) },
    surface,
  );
}

function patternFigure(gain: Gain): TaskFigure[] {
  const { pattern } = gain;
  if (!pattern) return [];
  const cut = gain.simulated?.cut;
  const draw = (surface: Surface): Mark[] => [
    ...polarChart(
      { degrees: Float64Array.from(cut?.degrees ?? []), directivityDbi: Float64Array.from(cut?.dbi ?? []) },
      outerRingDbi([...pattern.realisedGainDbi, ...(cut?.dbi ?? [])]),
      { ...surface, height: surface.height - KEY_HEIGHT_EM * surface.em },
      { degrees: pattern.degrees, dbi: pattern.realisedGainDbi },
    ),
    ...keyMarks(
      [
        { label: measuredLabel(gain), pen: { stroke: surface.palette.trace(0), width: 1.7 } },
        { label: cut && `Full-wave, ${cut.name}`, pen: { stroke: surface.palette.trace(SIMULATED_STYLE), width: 1.7 } },
      ],
      surface,
    ),
  ];
  const simulatedAt =
    cut && Math.abs(cut.hz / pattern.hz - 1) > 1e-3 ? `; the cut is solved at ${formatFrequency(cut.hz)}` : '';
  return [
    {
      caption: `Realised gain as the board is turned, at ${formatFrequency(pattern.hz)}${simulatedAt}.`,
      width: 'half',
      heightEm: 26,
      draw,
    },
  ];
}

export const gainSummary = (gain: Gain): TaskSummary => ({
  title: 'Gain',
  virtual: gain.virtual,
  rows: gainRows(gain, gain.simulated?.curve),
  sources: gain.sources,
  warnings: gain.warnings,
  figures: [
    {
      caption: 'Realised gain against frequency.',
      width: gain.pattern ? 'half' : 'whole',
      heightEm: 26,
      draw: (surface) => gainMarks(gain, surface),
    },
    ...patternFigure(gain),
  ],
});
