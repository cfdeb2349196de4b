import { unlessFailed } from '../base/attempt.js';
import { FraglogError } from '../base/failure.js';
import { firstCommit } from '../git/branch.js';
import { fetchFromOrigin } from '../git/remote.js';
import { Repository } from '../git/repository.js';
import { runGitSync } from '../git/run-sync.js';
import type { Event } from './event.js';

const RECENT_COMMITS = 1000;
const DEPTHS = [50, RECENT_COMMITS, 2 ** 31 - 1];
const NO_COMMIT = /^0*$/;

/**
 * Fetches one commit or branch. It never makes a whole clone shallow. Resolves to the commit, if
 * the remote has it.
 */
async function fetchCommit(
  repository: Repository,
  name: string,
  depth: number,
): Promise<string | undefined> {
  if (!/^\w[^\s:]*$/.test(name)) return undefined;
  const limit = repository.isShallow() ? [`--depth=${depth}`] : [];
  const flags = ['--no-tags', '--no-recurse-submodules', ...limit];
  const { refusal } = await fetchFromOrigin(repository, flags, [name]);
  return refusal === undefined ? repository.resolveCommit('FETCH_HEAD') : undefined;
}

async function localOrFetched(repository: Repository, name: string): Promise<string | undefined> {
  const local = firstCommit(repository, [name, `refs/remotes/origin/${name}`]);
  return local ?? fetchCommit(repository, name.replace(/^origin\//, ''), 1);
}

/** Deepens both sides, a step at a time, until they meet. */
async function mergeBaseWith(repository: Repository, name: string): Promise<string | undefined> {
  const base = await localOrFetched(repository, name);
  const head = repository.resolveCommit('HEAD');
  if (base === undefined || head === undefined) return undefined;
  for (const depth of [0, ...DEPTHS]) {
    if (depth > 0) for (const commit of [head, base]) await fetchCommit(repository, commit, depth);
    const found = repository.ask('merge-base', base, head);
    if (found !== undefined || !repository.isShallow()) return found;
  }
  return undefined;
}

/**
 * A default checkout of a pull request is its merge commit, whose first parent is all that is
 * needed.
 */
async function firstParentOfMerge(
  repository: Repository,
  head: string | null | undefined,
): Promise<string | undefined> {
  // A shallow clone hides the parents, but the commit itself still names them.
  const [header = ''] = repository.run('cat-file', 'commit', 'HEAD').split('\n\n');
  const [first, second] = Array.from(header.matchAll(/^parent (\w+)$/gm), (match) => match[1]);
  const isPullMerge = first !== undefined && second !== undefined && second === (head ?? second);
  return isPullMerge ? localOrFetched(repository, first) : undefined;
}

/**
 * What to compare with, in order of preference. None for a tag, or for the first push of the
 * default branch.
 */
function baseCandidates({
  pull_request: pull,
  merge_group: group,
  ...event
}: Event): (string | null | undefined)[] {
  if (pull) return [pull.base?.sha, pull.base?.ref];
  if (group) return [group.base_sha, group.base_ref];
  if (event.tag !== undefined) return [];
  // A branch is judged as a whole, as its pull request will be: its fragment may have come with an
  // earlier push.
  const main = event.repository?.default_branch;
  return [event.branch === main ? undefined : main, event.before];
}

/** Without git, actions/checkout unpacks an archive, so installing git after it does not help. */
function openCheckout(cwd: string): Repository {
  if (unlessFailed(() => runGitSync({ root: cwd, env: undefined }, ['--version']))) {
    return Repository.open(cwd);
  }
  throw new FraglogError(
    'check needs git, and this job cannot run it; use an image that has git, or install it in a step before actions/checkout',
  );
}

/**
 * The commit to compare with, if the event has one. It fetches what a shallow checkout lacks, and
 * no more.
 */
export async function findBase(
  cwd: string,
  event: Event,
  input: string | undefined,
): Promise<string | undefined> {
  const names = (input === undefined ? baseCandidates(event) : [input]).filter(
    (name): name is string => !NO_COMMIT.test(name ?? ''),
  );
  if (names.length === 0) return undefined;
  const repository = openCheckout(cwd);
  if (event.name === 'pull_request_target' && repository.resolveCommit('HEAD') === event.sha) {
    throw new FraglogError(
      'on pull_request_target the checkout lacks the pull request; run on pull_request instead',
    );
  }
  const parent =
    input === undefined && event.pull_request
      ? await firstParentOfMerge(repository, event.pull_request.head?.sha)
      : undefined;
  if (parent !== undefined) return parent;
  for (const name of names) {
    const base = await mergeBaseWith(repository, name);
    if (base !== undefined) return base;
  }
  // What a force push replaced may be gone for good.
  if (input === undefined && event.forced) return undefined;
  const advice = 'check the "base" input, or give actions/checkout "fetch-depth: 0"';
  throw new FraglogError(`cannot find or fetch the base ${names.join(' or ')}; ${advice}`);
}

/** Gives a shallow checkout the recent history of HEAD. Resolves to whether it got any. */
export async function deepenCheckout(cwd: string): Promise<boolean> {
  const repository = Repository.open(cwd);
  const head = repository.isShallow() ? repository.resolveCommit('HEAD') : undefined;
  return head !== undefined && (await fetchCommit(repository, head, RECENT_COMMITS)) !== undefined;
}
