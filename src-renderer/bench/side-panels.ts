import type { Component } from 'svelte';
import TasksPanel from '../bench-tasks/TasksPanel.svelte';
import YieldPanel from '../comparison/YieldPanel.svelte';
import FullWavePanel from './FullWavePanel.svelte';

interface FoldedPanel {
  readonly label: string;
  readonly component: Component;
  /** It is offered only while a board is on the Bench. */
  readonly needsBoard?: boolean;
}

/** The side column's further panels. One is open at a time; the rest stay mounted, so that their work goes on. */
export const FOLDED_PANELS: readonly FoldedPanel[] = [
  { label: 'Simulation', component: FullWavePanel, needsBoard: true },
  { label: 'Yield', component: YieldPanel, needsBoard: true },
  { label: 'Tasks', component: TasksPanel },
];
