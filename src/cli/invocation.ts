import type { Readable, Writable } from 'node:stream';
import type { Environment } from '../base/environment.js';

/** Standard output, or standard error. */
export interface OutputStream {
  write(text: string): void;
  /** Undefined for a pipe or a file. */
  findTerminal(): { columns: number | undefined } | undefined;
  /** Whether the shell sends it to this file, which then exists before fraglog starts. */
  goesTo(file: string): boolean;
}

/** A terminal on which questions can be asked. */
export interface PromptStreams {
  input: Readable;
  output: Writable;
}

export interface Clock {
  now(): Date;
  /** Seconds since the run started. */
  uptime(): number;
}

/** All that one run of the command takes from the outside. */
export interface Invocation {
  args: readonly string[];
  readonly cwd: string;
  env: Environment;
  clock: Clock;
  stdout: OutputStream;
  stderr: OutputStream;
  findPromptStreams(): PromptStreams | undefined;
}
