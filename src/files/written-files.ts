import type { Problem } from '../base/problem.js';
import type { FileChange } from './change.js';

/** What a job that writes files has done. */
export interface WrittenFiles {
  changes: FileChange[];
  warnings: Problem[];
  /** The changelog, where it was asked for on standard output. */
  text?: string | undefined;
}
