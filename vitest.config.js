import os from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    // One more than the cores, since a worker often waits for git.
    maxWorkers: os.availableParallelism() + 1,
    // Nothing is mocked, so each worker loads the source once.
    isolate: false,
  },
});
