// V8 compiles a function when it is first called. So the build runs the everyday commands in a copy
// of the example, and keeps what V8 compiled for them. A cache of all functions is slower to load.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { root } from './bundle.js';

/** Loading is much of their time, so each has a smaller file, without the other commands. */
export const SHORT_COMMANDS = ['lint', 'status', 'release', 'generate'];

/** The last two fill the cache of the file that all other commands share. */
const COMMANDS = [...SHORT_COMMANDS, 'verify', 'notes'];

export function fillCodeCache() {
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'fraglog-build-'));
  const preload = path.join(root, 'scripts/save-code-cache.cjs');
  const launcher = path.join(root, 'dist/fraglog.cjs');
  try {
    fs.cpSync(path.join(root, 'example'), cwd, { recursive: true });
    for (const command of COMMANDS) {
      spawnSync(process.execPath, ['--require', preload, launcher, command], { cwd });
    }
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}
