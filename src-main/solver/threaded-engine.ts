import { readFileSync } from 'node:fs';
import type { EngineFactory } from '#simulation/fullwave/engine/engine.ts';
import { simdEngineFactory } from '#simulation/fullwave/engine/simd-engine.ts';
import { productPath } from '../storage/folders.ts';
import { startWorker } from '../workers/start-worker.ts';

/** The SIMD engine on the calling thread and `threads - 1` helpers, which end when the engine is closed. */
export function threadedEngineFactory(threads: number): EngineFactory {
  const kernel = new WebAssembly.Module(readFileSync(productPath('dist', 'kernel.wasm')));
  return simdEngineFactory(kernel, (plan) => {
    // A helper that cannot start claims no work, so the run only loses speed.
    for (let helper = 1; helper < threads; helper++) startWorker('helper-worker', plan).on('error', () => {});
  });
}
