import type { TaskResults } from '#analysis/task-results.ts';
import { gainSummary } from './gain-summary.ts';
import { laminateSummary } from './laminate-summary.ts';
import { matchSummary } from './match-summary.ts';
import type { TaskSummary } from './task-summary.ts';

export const taskSummaries = ({ gain, laminate, match }: TaskResults): TaskSummary[] =>
  [gain && gainSummary(gain), laminate && laminateSummary(laminate), match && matchSummary(match)].filter(
    (summary) => !!summary,
  );
