import { FraglogError, GitFailure } from '../../base/failure.js';
import { shellWord } from '../../base/text.js';
import type { Repository } from '../../git/repository.js';
import type { LoadedProject } from '../../project/loaded-project.js';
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
  if (commit === undefined && repository.tags.includes(name)) {
    throw new GitFailure(
      `git cannot read a commit at the tag ${name}; see what "git fsck" says, or clone the repository again`,
    );
  }
  if (commit === undefined) {
    throw new FraglogError(
      `${flag} ${shellWord(ref)}: git knows no such tag, branch or commit; check its spelling with "git tag", or ${describeFetch(repository)}`,
    );
  }
  const tag = name.replace(/^(?:refs\/)?tags\//, '');
  const isTag = loaded.openTags()?.names.includes(tag) ?? false;
  return { ref, commit, version: isTag ? parseTag(loaded, tag)?.version : undefined };
}

/** The tag of the highest release below the coming version, on whichever branch. */
export function findUsualStart(
  loaded: LoadedProject,
  repository: Repository,
  coming: string | undefined,
  end: AuditRef | undefined,
): AuditRef {
  const { history, config } = loaded;
  const tags = loaded.openTags();
  const earlier = [history.ancestor ?? [], history.releases.map(({ version }) => version)]
    .flat()
    .filter(
      (version) => end?.version === undefined || config.versions.compare(version, end.version) < 0,
    );
  // A shallow clone has the tags of other branches only by chance, but its history names the last release.
  const last = earlier.at(-1);
  const reachable = repository.isShallow()
    ? repository.keepReachable(tags?.names ?? [], end?.commit ?? 'HEAD')
    : undefined;
  const isAtHand = (version: string): boolean =>
    !reachable || version === last || reachable.has(tags?.find(version) ?? '');
  const version = tags?.findHighestBetween(undefined, coming, isAtHand)?.version;
  const tag = version && tags?.find(version);
  if (tag) return findEnd(loaded, repository, tag, '--from');
  const cause = `there is no release tag${coming === undefined ? '' : ` below ${coming}`}`;
  const message = `${cause}; ${describeFetch(repository)}, or name a commit with "fraglog audit --from REF"`;
  // The newest release may be the one that is about to be tagged.
  const mayBeUntagged = end?.version === undefined && history.ancestor === undefined;
  const isFirst = earlier.length <= (mayBeUntagged ? 1 : 0);
  throw isFirst ? new NoEarlierRelease(message) : new FraglogError(message);
}

/** What the earlier end has and the later one lacks need not have been removed. */
export function noteOtherBranch(
  repository: Repository,
  start: AuditRef,
  end: AuditRef | undefined,
): string[] {
  if (repository.isShallow() || repository.isAncestor(start.commit, end?.commit ?? 'HEAD')) {
    return [];
  }
  return [
    `${start.ref} is on another branch than ${end?.ref ?? 'HEAD'}, so what looks removed or changed may be a later backport.`,
  ];
}
