import { runCommand } from './run.js';
import { StandardStream } from './standard-stream.js';

async function runInThisProcess(): Promise<void> {
  const stdout = new StandardStream('stdout');
  const stderr = new StandardStream('stderr');
  process.exitCode = await runCommand({
    args: process.argv.slice(2),
    // It fails in a folder that was deleted, where --help must still work.
    get cwd() {
      return process.cwd();
    },
    env: process.env,
    clock: { now: () => new Date(), uptime: () => process.uptime() },
    stdout,
    stderr,
    findPromptStreams: () =>
      process.stdin.isTTY && process.stdout.isTTY
        ? { input: process.stdin, output: process.stdout }
        : undefined,
  });
  // Files and pipes are written at once, so there is nothing to wait for, and tearing the heap down
  // takes time.
  if (!stdout.hasUsedTerminal && !stderr.hasUsedTerminal) process.exit();
}

void runInThisProcess();
