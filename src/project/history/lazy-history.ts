import { FraglogError } from '../../base/failure.js';
import { once } from '../../base/once.js';
import { asWarning, type Problem } from '../../base/problem.js';
import type { Release } from '../../model/changes.js';
import type { Project } from '../project.js';
import { parseHistory, readHistoryFile } from './history.js';

/** A name that YAML writes as it is, so that a search of the history's text finds it. */
const SIMPLE_NAME = /^[\w.+-]+\.ya?ml$/;
const SIMPLE_NAMES = /[\s"',[]([\w.+-]+\.ya?ml)/g;

/**
 * Reads the history only as far as a question needs it. A broken one gives warnings, and no
 * releases.
 */
export class LazyHistory {
  readonly warnings: Problem[] = [];

  constructor(private readonly project: Project) {}

  private attempt<Value>(read: () => Value): Value | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FraglogError)) throw error;
      this.warnings.push(...error.causes.map(asWarning));
      return undefined;
    }
  }

  private readonly readFile = once(() => this.attempt(() => readHistoryFile(this.project)));

  readonly readReleases = once((): Release[] => {
    const file = this.readFile();
    return (file && this.attempt(() => parseHistory(file, this.project.config).releases)) ?? [];
  });

  /** The releases, unless it is plain that none lists any of these names. */
  readReleasesListing(names: string[]): Release[] {
    const matches = this.readFile()?.text.matchAll(SIMPLE_NAMES) ?? [];
    const mentioned = new Set(Array.from(matches, (match) => match[1]));
    const mayBeListed = names.some((name) => mentioned.has(name) || !SIMPLE_NAME.test(name));
    return mayBeListed ? this.readReleases() : [];
  }
}
