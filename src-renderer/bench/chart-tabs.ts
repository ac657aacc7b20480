import type { ChartKind } from '#figures/chart/chart-kinds.ts';

/** A tab with two kinds of chart offers the choice between them. */
export const CHART_TABS: readonly { label: string; kinds: readonly ChartKind[]; choices?: readonly string[] }[] = [
  { label: 'S11', kinds: ['s11'] },
  { label: 'S21', kinds: ['s21'] },
  { label: 'VSWR', kinds: ['vswr'] },
  { label: 'Smith', kinds: ['smith'] },
  { label: 'R + jX', kinds: ['impedance'] },
  { label: 'Phase', kinds: ['phase', 'phase21'], choices: ['S11', 'S21'] },
  { label: 'Delay', kinds: ['delay', 'delay21'], choices: ['S11', 'S21'] },
  { label: 'Time', kinds: ['time', 'step'], choices: ['Impulse', 'Step'] },
];

export const CHOOSABLE_KINDS = CHART_TABS.flatMap(({ kinds }) => kinds);
