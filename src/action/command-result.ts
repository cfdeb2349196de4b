import type { Problem } from '../base/problem.js';
import type { ReleaseDescription } from './describe-release.js';

export interface CommandResult {
  problems: readonly Problem[];
  /** One, or at a root that lists packages any number. */
  described?: ReleaseDescription[];
  /** Markdown for the job summary, where there is no preview. */
  report?: string;
  /** The same as a page of HTML. */
  page?: string;
  /** What the reader should know about how the command ran. */
  remarks?: string[];
}
