import { jobRunner } from '../workers/job-runner.ts';
import type { tasks } from './tasks.ts';

export const runJob = jobRunner<typeof tasks>();
