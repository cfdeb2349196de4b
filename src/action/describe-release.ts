import { type Preview, previewSelection } from '../jobs/documents/preview.js';
import type { ListedPackage } from '../loader/open-packages.js';
import type { Selector } from '../api/selector.js';
import { describeGitHubRelease, type GitHubRelease } from '../jobs/github-release.js';
import { exceeds, type Level } from '../model/levels.js';
import { loadProject } from '../project/loaded-project.js';

/** A release, or what is on its way to one, as the Action describes it. */
export interface ReleaseDescription {
  /** Of a package, at a root that lists them. */
  name?: string | undefined;
  /** The project's folder. */
  cwd?: string | undefined;
  preview: Preview;
  gitHubRelease?: GitHubRelease | undefined;
}

export function describeRelease(
  cwd: string,
  selector: Selector,
  name?: string,
): ReleaseDescription {
  const preview = previewSelection({ cwd, ...selector });
  const { version } = preview;
  return {
    name,
    cwd,
    preview,
    gitHubRelease: version === undefined ? undefined : describeGitHubRelease({ cwd }, version),
  };
}

/** The newest release of each package that has not got its tag yet. */
export function describeUntagged(packages: readonly ListedPackage[]): ReleaseDescription[] {
  return packages.flatMap(({ name, project }) => {
    const { history, openTags } = loadProject(project);
    const version = history.releases.at(-1)?.version;
    if (version === undefined) return [];
    const tags = openTags();
    const tag = tags?.find(version);
    // A run that failed may have tagged this very commit, and published nothing.
    const isOlder =
      tag !== undefined &&
      tags?.repository.resolveCommit(`refs/tags/${tag}`) !== tags?.repository.resolveCommit('HEAD');
    return isOlder ? [] : describeRelease(project.root, { version }, name);
  });
}

/** The notes of several packages, each under its name. */
export function joinPreviews(all: readonly ReleaseDescription[]): Preview | undefined {
  if (all.every(({ name }) => name === undefined)) return all[0]?.preview;
  const shown = all.filter(({ preview }) => preview.bump !== undefined);
  const join = (pick: (preview: Preview) => string): string =>
    shown.map(({ preview }) => pick(preview)).join('\n');
  const bump = shown
    .flatMap(({ preview }) => preview.bump ?? [])
    .reduce<Level | undefined>(
      (highest, level) => (highest && !exceeds(level, highest) ? highest : level),
      undefined,
    );
  return {
    version: shown.map(({ name, preview }) => `${name}@${preview.version}`).join(', ') || undefined,
    bump,
    notes: join(({ notes }) => notes),
    portingGuide: join(({ portingGuide }) => portingGuide),
  };
}
