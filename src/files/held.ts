// A virus scanner, an indexer or an editor may hold a file open. Windows then refuses to replace,
// remove or even read it, and mostly only for a moment.
import fs from 'node:fs';
import { isHeld, mayBeHeld } from '../base/failure.js';
import { pause } from '../base/pause.js';

/** About a second in all. */
const PAUSES_IN_MILLISECONDS = [10, 20, 40, 80, 150, 300, 400];
/** libuv's `UV_FS_O_EXLOCK`, which Node passes on but has no name for. */
const UNSHARED = 0x10000000;

/** The action must be one that does nothing when it fails. */
export function retryWhileHeld<Result>(
  action: () => Result,
  isWorthWaiting: (error: unknown) => boolean = mayBeHeld,
): Result {
  for (const milliseconds of PAUSES_IN_MILLISECONDS) {
    try {
      return action();
    } catch (error) {
      if (!isWorthWaiting(error)) throw error;
    }
    pause(milliseconds);
  }
  return action();
}

/** Fails if another program keeps the file open, so that this shows before any file is changed. */
export function requireClosed(file: string): void {
  if (process.platform !== 'win32') return;
  try {
    fs.closeSync(retryWhileHeld(() => fs.openSync(file, UNSHARED), isHeld));
  } catch (error) {
    if (isHeld(error)) throw error;
  }
}
