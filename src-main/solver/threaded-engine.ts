import { readFileSync } from 'node:fs';
import type { EngineFactory } from '#simulation/fullwave/engine/engine.ts';
import { simdEngineFactory } from '#simulation/fullwave/engine/simd-engine.ts';
import { startJobWorker } from '../workers/start-job-worker.ts';
import { productPath } from '../storage/folders.ts';

/** The SIMD engine on the calling thread and `threads - 1` helpers, which end when the engine is closed. */
export function threadedEngineFactory(threads: number): EngineFactory {
  const kernel = new WebAssembly.Module(readFileSync(productPath('dist', 'kernel.wasm')));
  return simdEngineFactory(kernel, (plan) => {
    // A helper that cannot start claims no work, so the run only loses speed.
    for (let helper = 1; helper < threads; helper++)
      startJobWorker({ task: 'fullwave.help', input: plan }).on('error', () => {});
  });
}
