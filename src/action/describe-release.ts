import type { Selector } from '../api/selector.js';
import { type Preview, previewSelection } from '../jobs/documents/preview.js';
import { describeGitHubRelease, type GitHubRelease } from '../jobs/github-release.js';
import type { ListedPackage } from '../loader/open-packages.js';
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

export async function describeRelease(
  cwd: string,
  selector: Selector,
  name?: string,
): Promise<ReleaseDescription> {
  const preview = previewSelection({ cwd, ...selector });
  const { version } = preview;
  return {
    name,
    cwd,
    preview,
    gitHubRelease:
      version === undefined ? undefined : await describeGitHubRelease({ cwd }, version),
  };
}

/** One after the other, since each may ask the remote. */
export async function describeReleases(
  releases: readonly { root: string; version: string; name?: string }[],
): Promise<ReleaseDescription[]> {
  const described: ReleaseDescription[] = [];
  for (const { root, version, name } of releases) {
    described.push(await describeRelease(root, { version }, name));
  }
  return described;
}

/** The newest release of each package that has not got its tag yet. */
export function describeUntagged(
  packages: readonly ListedPackage[],
): Promise<ReleaseDescription[]> {
  const untagged = packages.flatMap(({ name, project }) => {
    const { history, openTags } = loadProject(project);
    const version = history.releases.at(-1)?.version;
    if (version === undefined) return [];
    const tags = openTags();
    const tag = tags?.find(version);
    // A run that failed may have tagged this very commit, and published nothing.
    const isOlder =
      tag !== undefined &&
      tags?.repository.resolveCommit(`refs/tags/${tag}`) !== tags?.repository.resolveCommit('HEAD');
    return isOlder ? [] : { root: project.root, version, name };
  });
  return describeReleases(untagged);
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
