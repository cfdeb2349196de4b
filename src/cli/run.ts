import { CommanderError } from 'commander';
import { EXIT, FraglogError, systemCause, systemCode } from '../base/failure.js';
import { listenToProgress } from '../base/progress.js';
import { CommandContext } from './context.js';
import { withOptionalValues } from './flags.js';
import type { Invocation } from './invocation.js';
import type { Output } from './output.js';
import { buildProgram } from './program.js';
import { makeProgressListener } from './progress.js';

function reportError(output: Output, error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error instanceof FraglogError) {
    output.reportFailure(error);
    return EXIT[error.kind];
  }
  if (systemCode(error) !== undefined) {
    const file = (error as NodeJS.ErrnoException).path ?? 'a file';
    output.complain(`error: cannot use ${file}: ${systemCause(error)}`);
    return EXIT.failed;
  }
  output.complain(
    `error: this is a bug in fraglog; please report it, with the output of -v: ${String(error)}`,
  );
  if (output.isVerbose && error instanceof Error) output.printToStandardError(`${error.stack}\n`);
  return EXIT.bug;
}

/** The command's entry point. It resolves to the exit code. */
export async function runCommand(invocation: Invocation): Promise<number> {
  const context = new CommandContext(invocation);
  try {
    listenToProgress(makeProgressListener(context));
    const program = buildProgram(context);
    await program.parseAsync(withOptionalValues(program, invocation.args), { from: 'user' });
    return context.exitCode;
  } catch (error) {
    return reportError(context.output, error);
  } finally {
    listenToProgress(undefined);
    context.output.erasePassingLine();
  }
}
