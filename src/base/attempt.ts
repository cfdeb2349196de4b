import { FraglogError, GitFailure } from './failure.js';

/** For an extra that a job can do without. A bug, and a failure of git, are still thrown on. */
export function unlessFailed<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    return passOverFailure(error);
  }
}

/** For a `catch` that goes on without the result. */
export function passOverFailure(error: unknown): undefined {
  if (error instanceof FraglogError && !(error instanceof GitFailure)) return undefined;
  throw error;
}
