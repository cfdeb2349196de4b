import { CommanderError } from 'commander';
import { EXIT, FraglogError, systemCause, systemCode } from '../base/failure.js';
import { withOptionalValues } from './flags.js';
import { anchorGitPaths } from './git-environment.js';
import { complain, erasePassingLine, hasUsedTerminal, reportFailure, settings } from './output.js';
import { buildProgram } from './program.js';
import { showProgress } from './progress.js';

function reportError(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error instanceof FraglogError) {
    reportFailure(error);
    return EXIT[error.kind];
  }
  if (systemCode(error) !== undefined) {
    complain(
      `error: cannot use ${(error as NodeJS.ErrnoException).path ?? 'a file'}: ${systemCause(error)}`,
    );
    return EXIT.failed;
  }
  complain(
    `error: this is a bug in fraglog; please report it, with the output of -v: ${String(error)}`,
  );
  if (settings.verbose && error instanceof Error) process.stderr.write(`${error.stack}\n`);
  return EXIT.bug;
}

async function runCommand(): Promise<void> {
  try {
    anchorGitPaths();
    showProgress();
    const program = buildProgram();
    await program.parseAsync(withOptionalValues(program, process.argv.slice(2)), { from: 'user' });
  } catch (error) {
    process.exitCode = reportError(error);
  }
  erasePassingLine();
  // Files and pipes are written at once, so there is nothing to wait for, and tearing the heap down
  // takes time.
  if (!hasUsedTerminal()) process.exit();
}

void runCommand();
