import { fromFailure } from '#api/failure.ts';
import { cancelledError, throwIfCancelled, type JobControl } from '#base/jobs/job-control.ts';
import type { JobOrder, JobReport } from './job-messages.ts';
import { startWorker } from './start-worker.ts';

type TaskTypes<T> = T extends (input: infer Input, control: JobControl<infer Update>) => infer Output
  ? { input: Input; update: Update; output: Awaited<Output> }
  : never;

export type JobRunner<Tasks> = <Name extends keyof Tasks & string>(
  task: Name,
  input: TaskTypes<Tasks[Name]>['input'],
  control?: JobControl<TaskTypes<Tasks[Name]>['update']>,
) => Promise<TaskTypes<Tasks[Name]>['output']>;

/** Runs a task on a thread of its own. Cancelling ends the thread at once, with any threads that it started. */
async function runOnThread(
  task: string,
  input: unknown,
  { signal, onUpdate }: JobControl<unknown> = {},
): Promise<unknown> {
  throwIfCancelled(signal);
  const worker = startWorker('job-worker', { task, input } satisfies JobOrder);
  const finished = new AbortController();
  try {
    return await new Promise((resolve, reject) => {
      signal?.addEventListener('abort', () => reject(cancelledError()), { signal: finished.signal });
      worker.on('message', (report: JobReport) => {
        if ('update' in report) onUpdate?.(report.update);
        else if ('failure' in report) reject(fromFailure(report.failure));
        else resolve(report.result);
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

/** A runner that knows the types of one list of tasks. The job worker must have them in its own list. */
export const jobRunner = <Tasks>(): JobRunner<Tasks> => runOnThread;
