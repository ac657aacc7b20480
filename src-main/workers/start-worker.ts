import { Worker } from 'node:worker_threads';
import { productPath } from '../storage/folders.ts';

export const startWorker = (entry: 'job-worker' | 'helper-worker', workerData: unknown): Worker =>
  new Worker(productPath('dist', 'main', `${entry}.js`), { workerData, execArgv: [] });
