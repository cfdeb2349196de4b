import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { FraglogError, systemCause, systemCode } from '../base/failure.js';
import { readStats } from './folder.js';
import { realPath } from './paths.js';
import { createAnew, ignoringErrors, removeFile } from './write.js';

// Each process claims the folder with a file of its own, and goes on only if it then sees no live
// claim but its own. No file is ever taken over, so clearing away a dead process's claim cannot
// race with anything.
const CLAIM = /^\.fraglog-lock-(\d+)-(\d*)-(.*)$/;
/**
 * A process on another machine, or in another container, cannot be asked. No run takes this long.
 */
const FOREIGN_CLAIM_MILLISECONDS = 60_000;
const TIE_WAIT_MILLISECONDS = 10;
const TIE_ROUNDS = 200;

const heldHere = new Set<string>();

/**
 * On Linux, when a process started; it tells a reused process id apart. Empty elsewhere, `dead` for
 * a zombie.
 */
function readProcessStart(pid: number): string {
  try {
    const stat = fs.readFileSync(`/proc/${pid}/stat`, 'latin1');
    // The command's name comes first, in parentheses, and may hold any character.
    const fields = stat.replace(/^.*\) /s, '').split(' ');
    return fields[0] === 'Z' ? 'dead' : (fields[19] ?? '');
  } catch {
    return '';
  }
}

function isRunning(pid: number, start: string): boolean {
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (systemCode(error) !== 'EPERM') return false;
  }
  return pid > 0 && [start, ''].includes(readProcessStart(pid));
}

interface Rival {
  file: string;
  who: string;
  /** It has written to its claim, which it does once it goes on. */
  holds: boolean;
}

/** What taking the lock found out. */
export interface Takeover {
  /** When a run that was then killed took the lock, as a file time in milliseconds. */
  killedRunStart?: number;
}

function liveRivals(own: string, host: string, takeover: Takeover): Rival[] {
  const folder = path.dirname(own);
  return fs.readdirSync(folder).flatMap((name) => {
    const [, pid, start = '', machine] = CLAIM.exec(name) ?? [];
    const file = path.join(folder, name);
    const stats = pid === undefined || file === own ? undefined : readStats(file);
    if (!stats) return [];
    const isFresh = Math.abs(fs.statSync(own).mtimeMs - stats.mtimeMs) < FOREIGN_CLAIM_MILLISECONDS;
    const isLive = machine === host ? isRunning(Number(pid), start) : isFresh;
    if (isLive) return [{ file, who: `process ${pid} on ${machine}`, holds: stats.size > 0 }];
    if (stats.size > 0) {
      takeover.killedRunStart = Math.min(stats.mtimeMs, takeover.killedRunStart ?? Infinity);
    }
    ignoringErrors(() => fs.unlinkSync(file));
    return [];
  });
}

function busy(who: string, wayOut = ''): FraglogError {
  return new FraglogError(
    `another fraglog (${who}) is changing this project; wait for it to end${wayOut}`,
  );
}

/** Of claims made in the same instant, the first by name waits for the others to step back. */
async function claim(own: string, host: string): Promise<Takeover> {
  const takeover: Takeover = {};
  const look = (): Rival[] => liveRivals(own, host, takeover);
  if (!readStats(path.dirname(own))) fs.mkdirSync(path.dirname(own), { recursive: true });
  const descriptor = createAnew(own);
  try {
    for (let round = 0, rivals = look(); rivals[0]; round += 1, rivals = look()) {
      const winner =
        round < TIE_ROUNDS ? rivals.find(({ file, holds }) => holds || file < own) : rivals[0];
      if (winner) throw busy(winner.who, `, or remove ${winner.file} if it is not running`);
      await new Promise((resolve) => setTimeout(resolve, TIE_WAIT_MILLISECONDS));
    }
    fs.writeSync(descriptor, 'held\n');
    return takeover;
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Runs `work` while no other fraglog changes the folder's project. A missing folder is made. */
export async function withLock<Result>(
  folder: string,
  work: (takeover: Takeover) => Result | Promise<Result>,
): Promise<Result> {
  const host = os.hostname().replace(/[^\w.-]/g, '_');
  const name = `.fraglog-lock-${process.pid}-${readProcessStart(process.pid)}-${host}`;
  const own = path.join(realPath(folder), name);
  if (heldHere.has(own)) throw busy('in this process');
  heldHere.add(own);
  const isNew = !readStats(folder);
  try {
    const takeover = await claim(own, host).catch((error: unknown) => {
      throw new FraglogError(
        `cannot write in ${folder}: ${systemCause(error)}. Nothing was changed.`,
      );
    });
    return await work(takeover);
  } finally {
    heldHere.delete(own);
    ignoringErrors(() => removeFile(own));
    // It stays if anything was put there.
    if (isNew) ignoringErrors(() => fs.rmdirSync(folder));
  }
}
