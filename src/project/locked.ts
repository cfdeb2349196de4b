import path from 'node:path';
import { type Takeover, withLock } from '../files/lock.js';
import type { Project } from './project.js';

/** Runs work that reads and then changes the project, while no other fraglog does. */
export function whileLocked<Result>(
  project: Project,
  work: (takeover: Takeover) => Result | Promise<Result>,
): Promise<Result> {
  return withLock(path.join(project.root, 'changelogs'), work);
}
