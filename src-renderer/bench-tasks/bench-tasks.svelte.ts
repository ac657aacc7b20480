import type { TaskName, TaskResults } from '#analysis/task-results.ts';
import { workbench } from '../state/workbench.svelte.ts';
import { gainTask } from './gain-task.svelte.ts';
import { laminateTask } from './laminate-task.svelte.ts';
import { matchTask } from './match-task.svelte.ts';

export const TASKS: readonly { name: TaskName; label: string; question: string }[] = [
  { name: 'gain', label: 'Measure gain', question: 'Does it radiate?' },
  { name: 'laminate', label: 'Measure the laminate', question: 'What is it made on?' },
  { name: 'match', label: 'Match this board', question: 'Can parts save it?' },
];

/** The task whose dialog is open. */
export const taskDialog = $state<{ open: TaskName | null }>({ open: null });

export function openTask(name: TaskName): void {
  if (name === 'match') matchTask.begin();
  taskDialog.open = name;
}

/** The results that belong beside the judged sweep: no match made for another, and nothing virtual beside a real one. */
export function resultsForReport(): TaskResults {
  const { network } = workbench.measurement ?? {};
  const suited = <T extends { virtual: boolean }>(result?: T): T | undefined =>
    result?.virtual && network?.origin.kind !== 'virtual' ? undefined : result;
  return {
    gain: suited(gainTask.result),
    laminate: suited(laminateTask.result),
    match: matchTask.measurement?.network === network ? matchTask.result : undefined,
  };
}
