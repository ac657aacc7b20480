import type { StoredVerdict } from '#archive/entry.ts';
import type { Figure } from '#archive/spread.ts';

export const FIGURES: Record<Figure, { title: string; unit: string; perUnit: number }> = {
  resonanceHz: { title: 'Resonance', unit: 'MHz', perUnit: 1e6 },
  bandwidthHz: { title: 'Bandwidth', unit: 'MHz', perUnit: 1e6 },
  worstReturnLossDb: { title: 'Worst return loss', unit: 'dB', perUnit: 1 },
};

export const FIGURE_NAMES = Object.keys(FIGURES) as Figure[];

export const formatFigure = (figure: Figure, value: number | null | undefined): string =>
  value === null || value === undefined ? '–' : (value / FIGURES[figure].perUnit).toFixed(1);

export const OUTCOMES: Record<StoredVerdict['outcome'], { title: string; tone: string }> = {
  pass: { title: 'Pass', tone: 'pass' },
  fail: { title: 'Fail', tone: 'fail' },
  incomplete: { title: 'Incomplete', tone: 'warn' },
  uncorrected: { title: 'Uncorrected', tone: 'warn' },
};
