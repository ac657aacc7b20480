import { Worker } from 'node:worker_threads';
import { productPath } from '../storage/folders.ts';
import type { JobOrder } from './job-messages.ts';

export const startJobWorker = (order: JobOrder): Worker =>
  new Worker(productPath('dist', 'main', 'job-worker.js'), { workerData: order, execArgv: [] });
