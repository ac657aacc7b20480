import type { Comparison } from '#analysis/compare/comparison.ts';
import {
  agreementRows,
  bandRows,
  dipHeadings,
  dipRows,
  figureRows,
  AGREEMENT_HEADINGS,
  type Row,
} from '#analysis/compare/figure-rows.ts';
import { CHANGE_HEADINGS, changeRows, PARAMETER_HEADINGS, parameterRows } from '#analysis/diagnosis/diagnosis-rows.ts';
import { OUTCOME_LABELS } from '#analysis/compare/verdict.ts';
import type { Diagnosis } from '#analysis/diagnosis/diagnosis.ts';
import { SENTENCES, textsOf } from '#analysis/wording/sentences.ts';

/** Aligned columns after a blank line; nothing without rows. */
function tableLines(headings: Row, rows: readonly Row[]): string[] {
  if (rows.length === 0) return [];
  const all = [headings, ...rows];
  const widths = headings.map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const padded = (cell: string, column: number): string =>
    column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column]);
  return ['', ...all.map((row) => row.map(padded).join('   '))];
}

export function comparisonLines(comparison: Comparison, headings: Row): string[] {
  const verdicts = [comparison.measured, comparison.simulated];
  return [
    `${OUTCOME_LABELS[comparison.measured.outcome]}. ${comparison.measured.sentence}`,
    ...(comparison.measured.looksLike ? [] : [comparison.sentence]),
    ...tableLines(headings, [...figureRows(...verdicts), ...bandRows(...verdicts)]),
    ...tableLines(dipHeadings(comparison, headings), dipRows(comparison)),
    ...tableLines(AGREEMENT_HEADINGS, agreementRows(comparison)),
  ];
}

export function diagnosisLines(diagnosis: Diagnosis): string[] {
  const { findings } = diagnosis;
  if (!diagnosis.explained)
    return [...textsOf(findings, 'cause'), ...textsOf(findings, 'check').map((text) => `- ${text}`)];
  return [
    ...textsOf(findings, 'cause'),
    ...tableLines(PARAMETER_HEADINGS, parameterRows(diagnosis)),
    '',
    SENTENCES.confirmation(diagnosis),
    ...textsOf(findings, 'note'),
    '',
    ...textsOf(findings, 'remedy'),
    ...tableLines(CHANGE_HEADINGS, diagnosis.remedy ? changeRows(diagnosis.remedy) : []),
  ];
}
