import { EXIT, FraglogError, systemCause, systemCode } from '../base/failure.js';
import { isError } from '../base/problem.js';
import { findUpward } from '../files/folder.js';
import { plainAnnotation } from '../validator/reporters/github.js';
import { COMMANDS } from './commands.js';
import { type ActionInputs, readInputs, workspaceFolder } from './inputs.js';
import { log, publish } from './publish.js';
import { trustCheckout } from './trust.js';

/** Sets the exit code for an error, and says what it was. */
function fail(error: unknown): string {
  if (error instanceof FraglogError) {
    process.exitCode = EXIT[error.kind];
    return error.message;
  }
  const isSystem = systemCode(error) !== undefined;
  process.exitCode = isSystem ? EXIT.failed : EXIT.bug;
  return isSystem
    ? `cannot use ${(error as NodeJS.ErrnoException).path ?? 'a file'}: ${systemCause(error)}`
    : `this is a bug in fraglog; please report it: ${String(error)}`;
}

function repositoryTop(inputs: ActionInputs | undefined): string {
  return findUpward(inputs?.cwd ?? workspaceFolder(), ['.git']) ?? workspaceFolder();
}

async function runAction(): Promise<void> {
  let inputs: ActionInputs | undefined;
  try {
    inputs = readInputs();
    trustCheckout(workspaceFolder(), repositoryTop(inputs));
    const result = await COMMANDS[inputs.command](inputs);
    if (result.problems.some(isError)) process.exitCode = EXIT.lint;
    publish(inputs.command, result, repositoryTop(inputs));
  } catch (error) {
    const problems = error instanceof FraglogError ? error.causes : [];
    publish(inputs?.command ?? 'action', { problems }, repositoryTop(inputs), fail(error));
  }
}

// The runner's own files may be what cannot be written.
await runAction().catch((error: unknown) => log([plainAnnotation(fail(error))]));
