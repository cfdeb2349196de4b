import { stripVTControlCharacters } from 'node:util';
import { type FraglogError, ProgramFailure } from '../base/failure.js';
import { groupBy } from '../base/order.js';
import { isError, type Problem } from '../base/problem.js';
import { visible } from '../base/text.js';
import { changesAnything, describeChange, type FileChange } from '../files/change.js';
import { relativePath } from '../files/paths.js';
import type { WrittenFiles } from '../files/written-files.js';
import { problemLine } from '../validator/reporters/plain-lines.js';
import { problemBlock } from '../validator/reporters/terminal.js';
import type { Invocation, OutputStream } from './invocation.js';

const PROBLEMS_AT_ONCE = 200;
const FILES_SHOWN = 6;
const ERASE_LINE = '\r\x1b[K';

function joinVisibleLines(lines: readonly string[]): string {
  return lines.map((line) => `${visible(line)}\n`).join('');
}

/** All that a run prints. */
export class Output {
  isVerbose = false;
  private hasPassingLine = false;

  constructor(private readonly invocation: Invocation) {}

  /** A line on the terminal that lasts until anything else is written. Elsewhere it is left out. */
  showPassingLine(line: string): void {
    const { stderr } = this.invocation;
    const terminal = stderr.findTerminal();
    if (!terminal) return;
    stderr.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1));
    this.hasPassingLine = true;
  }

  erasePassingLine(): void {
    if (this.hasPassingLine) this.invocation.stderr.write(ERASE_LINE);
    this.hasPassingLine = false;
  }

  private write(stream: OutputStream, text: string): void {
    if (text === '') return;
    this.erasePassingLine();
    stream.write(text);
  }

  /** For a document or a report, which has its own escaping. */
  print(text: string): void {
    this.write(this.invocation.stdout, text);
  }

  printToStandardError(text: string): void {
    this.write(this.invocation.stderr, text);
  }

  say(lines: readonly string[]): void {
    this.print(joinVisibleLines(lines));
  }

  complain(...lines: string[]): void {
    this.printToStandardError(joinVisibleLines(lines));
  }

  /** A closing word for a person. A script gets it only with -v. */
  remark(line: string): void {
    if (this.isVerbose || this.invocation.stderr.findTerminal()) this.complain(line);
  }

  /** From the working folder. */
  readonly formatPath = (file: string): string => relativePath(this.invocation.cwd, file);

  private chooseProblemFormat(stream: OutputStream): (problem: Problem) => string {
    const { cwd, env } = this.invocation;
    const terminal = stream.findTerminal();
    if (!terminal) return (problem) => problemLine(problem, cwd);
    const screen = {
      colour: !env.NO_COLOR && env.TERM !== 'dumb',
      columns: terminal.columns || 100,
    };
    return (problem) => problemBlock(problem, cwd, screen);
  }

  /** A few at a time, so that a long report is never in memory whole. */
  private writeProblems(stream: OutputStream, problems: readonly Problem[]): void {
    if (problems.length === 0) return;
    const format = this.chooseProblemFormat(stream);
    for (let at = 0; at < problems.length; at += PROBLEMS_AT_ONCE) {
      const some = problems.slice(at, at + PROBLEMS_AT_ONCE);
      this.write(stream, some.map((problem) => `${format(problem)}\n`).join(''));
    }
  }

  warn(problems: readonly Problem[]): void {
    this.writeProblems(this.invocation.stderr, problems);
  }

  /** Lint errors go to standard output, which ansible-test reads, and nothing else does. */
  reportProblems(problems: readonly Problem[]): void {
    this.warn(problems.filter((problem) => !isError(problem)));
    this.writeProblems(this.invocation.stdout, problems.filter(isError));
  }

  reportFailure(error: FraglogError): void {
    if (error.kind === 'lint') this.reportProblems(error.causes);
    else this.warn(error.causes);
    if (!(error instanceof ProgramFailure)) return this.complain(`error: ${error.message}`);
    const transcript = stripVTControlCharacters(error.transcript).replaceAll('\t', '    ');
    const lines = transcript ? transcript.split(/\r\n?|\n/) : [];
    this.printToStandardError(joinVisibleLines([...lines, `error: ${error.summary}`]));
  }

  /** Which files changed. A long run of one kind is cut short, unless with -v. */
  listChanges(changes: readonly FileChange[]): string[] {
    const described = changes.filter(changesAnything).map(describeChange);
    return [...groupBy(described, ({ change }) => change)].flatMap(([change, files]) => {
      const isWhole = this.isVerbose || files.length <= FILES_SHOWN;
      const named = isWhole ? files : files.slice(0, FILES_SHOWN / 2);
      const more = isWhole
        ? []
        : [`  ${change} ${files.length - named.length} more; -v lists them`];
      return [...named.map(({ file }) => `  ${change} ${this.formatPath(file)}`), ...more];
    });
  }

  reportWritten({ changes, warnings }: WrittenFiles): void {
    this.warn(warnings);
    const lines = this.listChanges(changes).map((line) => line.trim());
    this.say(lines.length > 0 ? lines : ['Everything is up to date.']);
  }
}
