import { fromFailure } from '../../shared/api/failure.ts';
import { cancelledError, throwIfCancelled, type JobControl } from '../../shared/jobs/job-control.ts';
import type { JobReport } from './job-messages.ts';
import { startJobWorker } from './start-job-worker.ts';
import type { tasks } from './tasks.ts';

type Tasks = typeof tasks;
type TaskTypes<T> = T extends (input: infer Input, control: JobControl<infer Update>) => infer Output
  ? { input: Input; update: Update; output: Awaited<Output> }
  : never;

/** Runs a task on a thread of its own. Cancelling ends the thread at once, with any threads that it started. */
export async function runJob<Name extends keyof Tasks>(
  task: Name,
  input: TaskTypes<Tasks[Name]>['input'],
  { signal, onUpdate }: JobControl<TaskTypes<Tasks[Name]>['update']> = {},
): Promise<TaskTypes<Tasks[Name]>['output']> {
  throwIfCancelled(signal);
  const worker = startJobWorker({ task, input });
  const finished = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(cancelledError()), { signal: finished.signal });
      worker.on('message', (report: JobReport) => {
        if ('update' in report) onUpdate?.(report.update);
        else if ('failure' in report) reject(fromFailure(report.failure));
        else resolve(report.result as never);
      });
      worker.on('error', reject);
      worker.on('exit', () => reject(new Error('A worker thread stopped before its job was done.')));
    });
  } finally {
    finished.abort();
    worker.removeAllListeners('message');
    await worker.terminate();
  }
}
