import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'vitest/config';
import { SlowFirst } from './config/slow-tests-first.ts';

/** These replace modules, so each needs a process of its own. */
const MOCKING = [
  'test/src-main/archive/durability.test.ts',
  'test/src-main/hosts/electron/main.test.ts',
  'test/src-renderer/backend/hosts.test.ts',
];

const common = {
  setupFiles: ['test/support/private-home.ts'],
  // NumPy would keep a spinning thread on each core.
  env: { OPENBLAS_NUM_THREADS: '1' },
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  test: {
    maxWorkers: '100%',
    sequence: { sequencer: SlowFirst },
    projects: [
      { test: { ...common, name: 'mocking', include: MOCKING } },
      {
        plugins: [svelte({ configFile: false })],
        // A worker loads the core once, rather than for each file. So a test must put back any global that it changes.
        test: { ...common, name: 'main', include: ['test/**/*.test.ts'], exclude: MOCKING, isolate: false },
      },
    ],
  },
});
