import path from 'node:path';
import { FraglogError } from '../base/failure.js';
import { type Takeover, withLock } from '../files/lock.js';
import type { Project } from './project.js';

/** Runs work that reads and then changes the project, while no other fraglog does. */
export function whileLocked<Result>(
  { root, tree }: Pick<Project, 'root' | 'tree'>,
  work: (takeover: Takeover) => Result | Promise<Result>,
): Promise<Result> {
  const folder = path.join(root, 'changelogs');
  if (!tree.contains(folder)) {
    throw new FraglogError(
      `${folder} leads out of the project through a symbolic link; remove the link`,
    );
  }
  return withLock(folder, work);
}

/** The same for several projects. `work` is told what each lock found, by the project's root. */
export function whileAllLocked<Result>(
  projects: readonly Project[],
  work: (takeovers: Map<string, Takeover>) => Promise<Result>,
): Promise<Result> {
  const takeovers = new Map<string, Takeover>();
  const lockFrom = (index: number): Promise<Result> => {
    const project = projects[index];
    if (!project) return work(takeovers);
    return whileLocked(project, (takeover) => {
      takeovers.set(project.root, takeover);
      return lockFrom(index + 1);
    });
  };
  return lockFrom(0);
}
