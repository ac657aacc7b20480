import { archiveTasks } from './tasks/archive-tasks.ts';
import { benchTasks } from './tasks/bench-tasks.ts';
import { comparisonTasks } from './tasks/comparison-tasks.ts';
import { designTasks } from './tasks/design-tasks.ts';
import { filesTasks } from './tasks/files-tasks.ts';
import { optimiserTasks } from './tasks/optimiser-tasks.ts';
import { solverTasks } from '../solver/solver-tasks.ts';

/** The work that runs on a worker thread. Each task is `(input, control) => output`, on cloneable data. */
export const tasks = {
  ...filesTasks,
  ...archiveTasks,
  ...solverTasks,
  ...comparisonTasks,
  ...benchTasks,
  ...designTasks,
  ...optimiserTasks,
};
