import { FraglogError } from '../base/failure.js';
import { byCodePoint } from '../base/order.js';
import { shellWord } from '../base/text.js';
import { FIRST_COMMIT, type Repository } from './repository.js';
import { runGitSync } from './run-sync.js';

/** A file that differs between the base and the working tree. */
export interface PathChange {
  status: 'added' | 'modified' | 'deleted' | 'renamed';
  path: string;
  /** Its path at the base; absent for an added file. */
  before?: string;
}

const USUAL_REMOTES = ['upstream', 'origin'];
const USUAL_BRANCHES = ['main', 'master', 'devel', 'develop', 'trunk'];

/** Not `release-1.2`, which may as well be work that is to be merged. */
const STABLE_NAME =
  /^(?:(?:stable|maint(?:enance)?)[-/]v?\d+(?:\.\d+)?(?:\.x)?|v?\d+(?:\.\d+)?\.x)$/;
const STABLE_GLOBS = ['stable*', 'stable/*', 'maint*', 'maint*/*', '*.x'];

/** The remote that a fork came from is first. */
function listRemotes(repository: Repository): string[] {
  const remotes = [...repository.listRemotes().keys()];
  return [...new Set([...USUAL_REMOTES.filter((remote) => remotes.includes(remote)), ...remotes])];
}

/** The commit of the first name that git knows. */
export function firstCommit(repository: Repository, names: readonly string[]): string | undefined {
  for (const name of names) {
    const commit = repository.resolveCommit(name);
    if (commit) return commit;
  }
  return undefined;
}

/** The refs of the branches that work is merged into. */
function findTargetBranches(
  repository: Repository,
  remotes: readonly string[],
): { main: string | undefined; stable: string[] } {
  const homes = [...remotes.map((remote) => `refs/remotes/${remote}/`), 'refs/heads/'];
  const usual = homes.flatMap((home) => ['HEAD', ...USUAL_BRANCHES].map((name) => home + name));
  const likely = homes.flatMap((home) => STABLE_GLOBS.map((glob) => home + glob));
  const present = repository
    .run('for-each-ref', '--format=%(refname)', ...usual, ...likely)
    .split('\n');
  const main = usual.find((ref) => present.includes(ref));
  const home = homes.find((one) => main?.startsWith(one)) ?? '';
  const stable = present.filter(
    (ref) => ref.startsWith(home) && STABLE_NAME.test(ref.slice(home.length)),
  );
  return { main, stable };
}

/**
 * Whether HEAD lacks the point at which a tag's line left the main branch. So it is
 * for a later line, seen from a maintenance branch, and where no main branch is known.
 */
export function isBehindLineOf(repository: Repository, tag: string, head = 'HEAD'): boolean {
  const { main } = findTargetBranches(repository, listRemotes(repository));
  const fork = main && repository.ask('merge-base', main, `refs/tags/${tag}`);
  return !fork || !repository.isAncestor(fork, head);
}

function readBranchName(repository: Repository): string {
  return repository.run('branch', '--show-current').trim();
}

export function isOnMainBranch(repository: Repository): boolean {
  return USUAL_BRANCHES.includes(readBranchName(repository));
}

export function isBranchOfMajor(name: string, major: number): boolean {
  return STABLE_NAME.test(name) && Number(/\d+/.exec(name)?.[0]) === major;
}

/** The name of HEAD's branch, if that is a stable branch of this major version. */
export function findOwnStableBranch(repository: Repository, major: number): string | undefined {
  const name = readBranchName(repository);
  return isBranchOfMajor(name, major) ? name : undefined;
}

/** The names of the stable branches, here or at a remote. With a tag, of those that hold it. */
export function listStableBranches(repository: Repository, tag?: string): string[] {
  const holding = tag === undefined ? [] : [`--contains=refs/tags/${tag}`];
  const homes = ['refs/heads/', 'refs/remotes/*/'];
  const likely = homes.flatMap((home) => STABLE_GLOBS.map((glob) => home + glob));
  return repository
    .run('for-each-ref', '--format=%(refname)', ...holding, ...likely)
    .split('\n')
    .map((ref) => ref.replace(/^refs\/(?:heads|remotes\/[^/]+)\//, ''))
    .filter((name) => STABLE_NAME.test(name));
}

/**
 * Fetching every branch mends it whether the base is a branch, a tag or a commit, and in a clone of
 * one branch too.
 */
function missingBase(
  base: string | undefined,
  remotes: readonly string[],
  isShallow: boolean,
): FraglogError {
  const remote = remotes.find((name) => base?.startsWith(`${name}/`)) ?? remotes[0];
  const branches = shellWord(`+refs/heads/*:refs/remotes/${remote}/*`);
  const fetch =
    remote && `git fetch ${isShallow ? '--unshallow ' : ''}${shellWord(remote)} ${branches}`;
  if (isShallow && fetch) {
    return new FraglogError(
      `this is a shallow clone, which may lack the merge base; run "${fetch}"`,
    );
  }
  const cause =
    base === undefined
      ? 'there is no main or master branch to compare with; name the base with --base'
      : `git does not know the base "${base}"; check its spelling`;
  const wayOut = fetch ? `, or run "${fetch}"` : '; "git branch" lists the branches';
  return new FraglogError(cause + wayOut);
}

/** The commit at which the work in hand left the base. */
export function mergeBase(repository: Repository, name?: string): string {
  // One question answers the usual case. The others find a base, or tell why there is none.
  const direct =
    name && !name.startsWith('-') && runGitSync(repository, ['merge-base', name, 'HEAD']);
  if (direct && direct.status === 0) return direct.output.toString().trim();
  const head = repository.resolveCommit('HEAD');
  const remotes = listRemotes(repository);
  const isShallow = repository.isShallow();
  if (!head) {
    throw new FraglogError(`the repository has no commit to compare with; run "${FIRST_COMMIT}"`);
  }
  // In a shallow clone, origin/HEAD may be the very branch that is to be checked.
  const targets =
    name !== undefined || isShallow ? undefined : findTargetBranches(repository, remotes);
  const base = name ?? targets?.main;
  const names =
    base === undefined ? [] : [base, ...remotes.map((remote) => `refs/remotes/${remote}/${base}`)];
  const commit = firstCommit(repository, names);
  // Given several branches, git finds the nearest point that HEAD shares with any.
  const found = commit && repository.ask('merge-base', head, commit, ...(targets?.stable ?? []));
  if (found) return found;
  if (isShallow || !commit) throw missingBase(base, remotes, isShallow);
  throw new FraglogError(
    `HEAD shares no history with "${base}"; name the branch that this work started from with --base`,
  );
}

/**
 * What the project's files have become since a commit, uncommitted and untracked work included.
 * `isWork` picks among the untracked files.
 */
export function changesSince(
  repository: Repository,
  commit: string,
  isWork: (path: string) => boolean = () => true,
): PathChange[] {
  const flags = ['--name-status', '-z', '--find-renames', '--relative', '--no-ext-diff'];
  const fields = repository.fields('diff', ...flags, commit, '--');
  const untracked = repository.fields('ls-files', '-z', '--others', '--exclude-standard');
  const changes = new Map<string, PathChange>();
  const unread = fields.values();
  for (const [letter] of unread) {
    const before = unread.next().value;
    const path = letter === 'R' ? unread.next().value : before;
    if (before === undefined || path === undefined) throw new Error('git diff left out a path');
    const status = letter === 'R' ? 'renamed' : letter === 'D' ? 'deleted' : 'modified';
    changes.set(path, letter === 'A' ? { status: 'added', path } : { status, path, before });
  }
  for (const path of untracked.filter(isWork)) {
    if (changes.has(path)) changes.set(path, { status: 'modified', path, before: path });
    else changes.set(path, { status: 'added', path });
  }
  return [...changes.values()].sort((a, b) => byCodePoint(a.path, b.path));
}
