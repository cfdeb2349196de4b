import fs from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { FraglogError, ProgramFailure, systemCause, systemCode } from '../base/failure.js';
import { groupBy } from '../base/order.js';
import { isError, type Problem } from '../base/problem.js';
import { visible } from '../base/text.js';
import { changesAnything, describeChange, type FileChange } from '../files/change.js';
import { relativePath } from '../files/paths.js';
import { problemLine } from '../validator/reporters/plain-lines.js';
import { problemBlock } from '../validator/reporters/terminal.js';

export const settings = { verbose: false };

const STDOUT = 1;
const STDERR = 2;
const PROBLEMS_AT_ONCE = 200;
const PIPE_WAIT_MILLISECONDS = 2;

const ERASE_LINE = '\r\x1b[K';

let usedTerminal = false;
let hasPassingLine = false;

export function hasUsedTerminal(): boolean {
  return usedTerminal;
}

function findTerminal(descriptor: number): NodeJS.WriteStream | undefined {
  // Asking for process.stdout loads Node's streams, which a pipe or a file has no need of.
  const stream = fs.fstatSync(descriptor).isCharacterDevice()
    ? process[descriptor === STDOUT ? 'stdout' : 'stderr']
    : undefined;
  return stream?.isTTY ? stream : undefined;
}

/** A line on the terminal that lasts until anything else is written. Elsewhere it is left out. */
export function showPassingLine(line: string): void {
  const terminal = findTerminal(STDERR);
  if (!terminal) return;
  terminal.write(ERASE_LINE + line.slice(0, (terminal.columns || 80) - 1));
  usedTerminal = hasPassingLine = true;
}

export function erasePassingLine(): void {
  if (hasPassingLine) process.stderr.write(ERASE_LINE);
  hasPassingLine = false;
}

/** A reader that has gone away, as `head` does, ends the output quietly. */
function write(descriptor: number, text: string): void {
  if (text === '') return;
  erasePassingLine();
  const terminal = findTerminal(descriptor);
  usedTerminal ||= terminal !== undefined;
  if (terminal) return void terminal.write(text);
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += fs.writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = systemCode(error);
      if (code === 'EAGAIN') {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PIPE_WAIT_MILLISECONDS);
      } else if (
        code === 'EPIPE' ||
        code === 'EOF' ||
        code === 'ECONNRESET' ||
        descriptor === STDERR
      ) {
        return;
      } else throw new FraglogError(`cannot write the output: ${systemCause(error)}`);
    }
  }
}

/** For a document or a report, which has its own escaping. */
export function print(text: string): void {
  write(STDOUT, text);
}

export function printToStandardError(text: string): void {
  write(STDERR, text);
}

function joinVisibleLines(lines: readonly string[]): string {
  return lines.map((line) => `${visible(line)}\n`).join('');
}

export function say(lines: readonly string[]): void {
  write(STDOUT, joinVisibleLines(lines));
}

export function complain(line: string): void {
  write(STDERR, joinVisibleLines([line]));
}

/**
 * A closing word for a person. A script that reads the streams does not get it, unless it asks with
 * -v.
 */
export function remark(line: string): void {
  if (settings.verbose || findTerminal(STDERR)) complain(line);
}

export function shown(file: string): string {
  return relativePath(process.cwd(), file);
}

/** A few at a time, so that a long report is never in memory whole. */
function writeEach(
  descriptor: number,
  problems: readonly Problem[],
  show: (problem: Problem) => string,
): void {
  for (let at = 0; at < problems.length; at += PROBLEMS_AT_ONCE) {
    const some = problems.slice(at, at + PROBLEMS_AT_ONCE);
    write(descriptor, some.map((problem) => `${show(problem)}\n`).join(''));
  }
}

function writeProblems(descriptor: number, problems: readonly Problem[]): void {
  if (problems.length === 0) return;
  const terminal = findTerminal(descriptor);
  const base = process.cwd();
  if (!terminal) {
    return writeEach(descriptor, problems, (problem) => problemLine(problem, base));
  }
  const screen = {
    colour: !process.env.NO_COLOR && process.env.TERM !== 'dumb',
    columns: terminal.columns || 100,
  };
  writeEach(descriptor, problems, (problem) => problemBlock(problem, base, screen));
}

export function warn(problems: readonly Problem[]): void {
  writeProblems(STDERR, problems);
}

/** Lint errors go to standard output, which ansible-test reads, and nothing else does. */
export function reportText(problems: readonly Problem[]): void {
  warn(problems.filter((problem) => !isError(problem)));
  writeProblems(STDOUT, problems.filter(isError));
}

export function reportFailure(error: FraglogError): void {
  if (error.kind === 'lint') reportText(error.causes);
  else warn(error.causes);
  if (!(error instanceof ProgramFailure)) return complain(`error: ${error.message}`);
  const transcript = stripVTControlCharacters(error.transcript).replaceAll('\t', '    ');
  write(
    STDERR,
    joinVisibleLines([
      ...(transcript ? transcript.split(/\r\n?|\n/) : []),
      `error: ${error.summary}`,
    ]),
  );
}

const FILES_SHOWN = 6;

/** Which files changed. A long run of one kind is cut short, unless with -v. */
export function changeLines(changes: readonly FileChange[]): string[] {
  const described = changes.filter(changesAnything).map(describeChange);
  return [...groupBy(described, ({ change }) => change)].flatMap(([change, files]) => {
    const named =
      settings.verbose || files.length <= FILES_SHOWN ? files : files.slice(0, FILES_SHOWN / 2);
    const more =
      named.length < files.length
        ? [`  ${change} ${files.length - named.length} more; -v lists them`]
        : [];
    return [...named.map(({ file }) => `  ${change} ${shown(file)}`), ...more];
  });
}

export function reportWritten({
  changes,
  warnings,
}: {
  changes: FileChange[];
  warnings: Problem[];
}): void {
  warn(warnings);
  const lines = changeLines(changes).map((line) => line.trim());
  say(lines.length > 0 ? lines : ['Everything is up to date.']);
}
