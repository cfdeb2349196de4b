import os from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { bundle, root, save } from './scripts/bundle.js';

// As one file that Node loads itself, the command's source needs no transform, runs sooner, and
// leaves a worker smaller, which makes each start of git cheaper.
const outfile = path.join(root, 'node_modules/.cache/fraglog-tests/run.mjs');
const options = { entryPoints: ['src/cli/run.ts'], outfile, packages: 'external' };
const { outputFiles } = await bundle({ ...options, minify: false, alias: {} });
save(outfile, outputFiles[0].text);

export default defineConfig({
  resolve: { alias: { '../src/cli/run.js': outfile } },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 120_000,
    maxWorkers: os.availableParallelism(),
    // Nothing is mocked, so each worker loads the source once.
    isolate: false,
  },
});
