import { type Diagnostic, locate } from './diagnostic.js';
import { isProblem, type Problem } from './problem.js';

/**
 * `lint`: lint errors stopped the work (exit code 3). `failed`: it could not be done (exit code 5).
 */
export type FailureKind = 'lint' | 'failed';

/** What fraglog throws for bad input. Anything else that it throws is a bug. */
export class FraglogError extends Error {
  override readonly name = 'FraglogError';
  readonly kind: FailureKind;
  /** @internal */
  readonly causes: readonly Problem[];

  /** @internal */
  constructor(message: string, causes: readonly Problem[] = [], kind: FailureKind = 'failed') {
    super(message);
    this.kind = kind;
    this.causes = causes;
  }

  get problems(): Diagnostic[] {
    return this.causes.map(locate);
  }
}

/** A failure of another program, with all that it printed. */
export class ProgramFailure extends FraglogError {
  constructor(
    readonly summary: string,
    readonly transcript: string,
  ) {
    super(`${summary}\n${transcript}`.trimEnd());
  }
}

/** Git could not answer. Unlike a missing file or tag, that is never passed over. */
export class GitFailure extends FraglogError {}

export const EXIT = { done: 0, bug: 1, usage: 2, lint: 3, failed: 5 } as const;

export function orFail<Value extends object | undefined>(
  result: Value | Problem,
  what: string,
): Value {
  if (isProblem(result)) throw new FraglogError(`cannot read ${what}`, [result]);
  return result;
}

const SYSTEM_CAUSES: Record<string, string> = {
  EACCES: 'permission denied; check the owner and mode of the file and its folder',
  EPERM: 'the operation is not permitted; check the owner and mode of the file and its folder',
  EBUSY: 'another program holds it open; close it there, and run the command again',
  EROFS: 'the file system is read-only; work in a writable copy',
  ENOSPC: 'the disk is full; free some space and run the command again',
  EDQUOT: 'the disk quota is used up; free some space and run the command again',
  EFBIG: 'the file would exceed the size that this system allows; raise that limit',
  EISDIR: 'it is a folder; name a file instead',
  ENOTDIR: 'a part of the path is a file, not a folder; move that file away',
  EEXIST: 'a file is in the way; move it away',
  ENOENT: 'there is no such file or folder',
  ELOOP: 'its symbolic links form a loop; fix or remove them',
  ENAMETOOLONG: 'the name is too long; choose a shorter one',
};

export function systemCode(error: unknown): string | undefined {
  return error instanceof Error && 'syscall' in error && 'code' in error
    ? String(error.code)
    : undefined;
}

/** Whether another program has the file open. */
export function isHeld(error: unknown): boolean {
  return systemCode(error) === 'EBUSY';
}

/** Windows also tells of an open file in the words for a missing permission. */
export function mayBeHeld(error: unknown, platform: string = process.platform): boolean {
  const isRefusal = ['EPERM', 'EACCES'].includes(systemCode(error) ?? '');
  return isHeld(error) || (isRefusal && platform === 'win32');
}

/** Plain words for an error of the file system. Any other error is thrown on. */
export function systemCause(error: unknown, platform: string = process.platform): string {
  const code = systemCode(error);
  if (code === undefined) throw error;
  if (mayBeHeld(error, platform) && !isHeld(error)) {
    return 'access is denied; close any program that holds it open, and check that it is not read-only and that you have access';
  }
  return SYSTEM_CAUSES[code] ?? `the system reports ${code}`;
}
