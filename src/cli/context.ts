import { EXIT } from '../base/failure.js';
import { isError, type Problem } from '../base/problem.js';
import { anchorGitPaths } from '../git/location.js';
import type { GitOptions } from '../project/options.js';
import type { Invocation } from './invocation.js';
import { Output } from './output.js';

/** What the commands of one run share. */
export class CommandContext {
  readonly output: Output;
  exitCode: number = EXIT.done;

  constructor(readonly invocation: Invocation) {
    this.output = new Output(invocation);
  }

  /** The options that tell a job where it runs. */
  get location(): GitOptions & { cwd: string } {
    const { cwd, env } = this.invocation;
    return { cwd, gitEnv: anchorGitPaths(env, cwd) };
  }

  failOnErrors(problems: readonly Problem[]): void {
    if (problems.some(isError)) this.exitCode = EXIT.lint;
  }
}
