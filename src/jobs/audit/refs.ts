import { FraglogError } from '../../base/failure.js';
import { shellWord } from '../../base/text.js';
import type { Repository } from '../../git/repository.js';
import { latestVersion } from '../../project/history/history.js';
import type { LoadedProject } from '../../project/loaded-project.js';
import { ReleaseTags } from '../../project/tags/release-tags.js';
import { parseTag } from '../../project/tags/tag-names.js';

/** One end of an audit, in git. */
export interface AuditRef {
  /** As the user gave it, or the tag that was found. */
  ref: string;
  commit: string;
  /** Where the ref is a release tag. */
  version: string | undefined;
}

/** There is nothing to compare a first release with. */
export class NoEarlierRelease extends FraglogError {}

function describeFetch(repository: Repository): string {
  return repository.isShallow()
    ? 'this is a shallow clone, so run "git fetch --unshallow --tags"'
    : 'run "git fetch --tags"';
}

/** A version stands for its tag, whatever form that has. */
export function findEnd(
  loaded: LoadedProject,
  repository: Repository,
  ref: string,
  flag: string,
): AuditRef {
  const asVersion = loaded.config.versions.clean(ref);
  const direct = repository.resolveCommit(ref);
  const name =
    direct || asVersion === undefined ? ref : (loaded.openTags()?.findLikely(asVersion) ?? ref);
  const commit = direct ?? repository.resolveCommit(`refs/tags/${name}`);
  if (commit === undefined) {
    throw new FraglogError(
      `${flag} ${shellWord(ref)}: git knows no such tag, branch or commit; check its spelling with "git tag", or ${describeFetch(repository)}`,
    );
  }
  const tag = name.replace(/^(?:refs\/)?tags\//, '');
  const isTag = loaded.openTags()?.names.includes(tag) ?? false;
  return { ref, commit, version: isTag ? parseTag(loaded, tag)?.version : undefined };
}

function findHighestTag(
  loaded: LoadedProject,
  repository: Repository,
  names: string[],
  below?: string,
): string | undefined {
  const { versions } = loaded.config;
  const tags = new ReleaseTags(repository, loaded, names);
  const candidates = names
    .flatMap((name) => parseTag(loaded, name)?.version ?? [])
    .filter((version) => below === undefined || versions.compare(version, below) < 0)
    .sort((a, b) => versions.compare(b, a));
  for (const version of candidates) {
    const tag = tags.find(version);
    if (tag !== undefined) return tag;
  }
  return undefined;
}

/** The newest release tag that the later end can reach, short of its own. */
export function findUsualStart(
  loaded: LoadedProject,
  repository: Repository,
  end: AuditRef | undefined,
): AuditRef {
  const { history, config } = loaded;
  const earlier = [history.ancestor ?? [], history.releases.map(({ version }) => version)]
    .flat()
    .filter(
      (version) => end?.version === undefined || config.versions.compare(version, end.version) < 0,
    );
  const reachable = findHighestTag(
    loaded,
    repository,
    [...repository.keepReachable(repository.tags, end?.commit ?? 'HEAD')],
    end?.version,
  );
  // A shallow clone cannot tell what it reaches, but its history names the last release.
  const last = earlier.at(-1);
  const tag =
    reachable ??
    (last !== undefined && repository.isShallow() ? loaded.openTags()?.find(last) : undefined);
  if (tag !== undefined) return findEnd(loaded, repository, tag, '--from');
  const cause = `there is no release tag that ${end?.ref ?? 'HEAD'} can reach`;
  const message = `${cause}; ${describeFetch(repository)}, or name a commit with "fraglog audit --from REF"`;
  // The newest release may be the one that is about to be tagged.
  const isFirst =
    earlier.length <=
    (end?.version === undefined && last === latestVersion(history) && history.ancestor === undefined
      ? 1
      : 0);
  throw isFirst ? new NoEarlierRelease(message) : new FraglogError(message);
}
