import type { Problem } from '../../base/problem.js';
import type { FileChange } from '../../files/change.js';

/** What a job that writes files has done. */
export interface Written {
  changes: FileChange[];
  warnings: Problem[];
  /** The changelog, where it was asked for on standard output. */
  text?: string | undefined;
}
