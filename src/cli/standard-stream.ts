import fs from 'node:fs';
import { FraglogError, systemCause, systemCode } from '../base/failure.js';
import { once } from '../base/once.js';
import { pause } from '../base/pause.js';
import type { OutputStream } from './invocation.js';

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const PIPE_WAIT_MILLISECONDS = 2;
/** A reader that has gone away, as `head` does, ends the output quietly. */
const READER_GONE = ['EPIPE', 'EOF', 'ECONNRESET'];

function identifyFile(read: () => fs.BigIntStats): string | undefined {
  try {
    const stats = read();
    return stats.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** One of the process's own streams. A pipe or a file is written at once. */
export class StandardStream implements OutputStream {
  /** A terminal may still be writing when `write` has returned. */
  hasUsedTerminal = false;

  constructor(private readonly name: keyof typeof DESCRIPTORS) {}

  readonly findTerminal = once((): NodeJS.WriteStream | undefined => {
    // Asking for process.stdout loads Node's streams, which a pipe or a file has no need of.
    if (!fs.fstatSync(DESCRIPTORS[this.name]).isCharacterDevice()) return undefined;
    return process[this.name].isTTY ? process[this.name] : undefined;
  });

  write(text: string): void {
    const terminal = this.findTerminal();
    this.hasUsedTerminal ||= terminal !== undefined;
    if (terminal) terminal.write(text);
    else this.writeAtOnce(Buffer.from(text));
  }

  private writeAtOnce(bytes: Buffer): void {
    for (let done = 0; done < bytes.length;) {
      try {
        done += fs.writeSync(DESCRIPTORS[this.name], bytes, done);
      } catch (error) {
        const code = systemCode(error) ?? '';
        if (code === 'EAGAIN') {
          pause(PIPE_WAIT_MILLISECONDS);
        } else if (READER_GONE.includes(code) || this.name === 'stderr') return;
        else throw new FraglogError(`cannot write the output: ${systemCause(error)}`);
      }
    }
  }

  goesTo(file: string): boolean {
    const own = identifyFile(() => fs.fstatSync(DESCRIPTORS[this.name], { bigint: true }));
    return own !== undefined && own === identifyFile(() => fs.lstatSync(file, { bigint: true }));
  }
}
