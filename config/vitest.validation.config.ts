import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/validation/**/*.validate.ts'],
    setupFiles: ['test/support/private-home.ts'],
    fileParallelism: false,
    testTimeout: 3_600_000,
    hookTimeout: 3_600_000,
  },
});
