import { parentPort, workerData } from 'node:worker_threads';
import { toFailure } from '#api/failure.ts';
import type { JobControl } from '#base/jobs/job-control.ts';
import type { JobOrder, JobReport } from '../workers/job-messages.ts';

const report = (message: JobReport): void => parentPort?.postMessage(message);
const { task, input } = workerData as JobOrder;
// A run loads the solver alone, since one job may start dozens of them.
const tasks = task.startsWith('fullwave.')
  ? (await import('../solver/solver-tasks.ts')).solverTasks
  : (await import('./tasks.ts')).tasks;
const run = (tasks as Record<string, (input: never, control: JobControl<unknown>) => unknown>)[task];

try {
  report({ result: await run(input as never, { onUpdate: (update) => report({ update }) }) });
} catch (error) {
  report({ failure: toFailure(error) });
}
