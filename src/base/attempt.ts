import { FraglogError } from './failure.js';

/** For an extra that a job can do without. A bug is still thrown on. */
export function unlessFailed<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch (error) {
    return passOverFailure(error);
  }
}

/** For a `catch` that goes on without the result. */
export function passOverFailure(error: unknown): undefined {
  if (error instanceof FraglogError) return undefined;
  throw error;
}
