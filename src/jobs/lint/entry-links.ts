import path from 'node:path';
import type { LintOptions } from '../../api/options.js';
import { unlessFailed } from '../../base/attempt.js';
import { FraglogError } from '../../base/failure.js';
import { once } from '../../base/once.js';
import { toLetters } from '../../base/text.js';
import { readStats } from '../../files/folder.js';
import { readBlobs } from '../../git/blobs.js';
import { changesSince, mergeBase } from '../../git/branch.js';
import { type Arrival, readOrigins } from '../../git/origins.js';
import type { Repository } from '../../git/repository.js';
import { findCommitLink } from '../../model/commit-links.js';
import { buildLink, parseReferenceNumber } from '../../model/links.js';
import type { Manifest } from '../../model/manifest.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import { fragmentsFolder, type Project } from '../../project/project.js';
import { findRepositoryPage } from '../../project/repository-page.js';
import type { LinkFinder } from '../../validator/rule-definition.js';

/** Where the fragments came from. Each part asks git on its first call. */
interface Sources {
  project: Project;
  openRepository: () => Repository | undefined;
  findPage: () => string | undefined;
}

function toGitPath({ root }: Project, file: string): string {
  return path.relative(root, file).replaceAll(path.sep, '/');
}

function resolvePullRequest(reference: string, { findPage }: Sources): string {
  const number = parseReferenceNumber(reference);
  if (number === undefined) {
    throw new FraglogError('the option "pr" must be a number, or a link that ends in one');
  }
  if (reference.includes('://')) return reference;
  const page = findPage();
  if (page !== undefined) return buildLink(page, 'pr', number);
  throw new FraglogError(
    'neither the manifest nor a git remote names the repository; give --pr the whole link instead of a number',
  );
}

/** By path, each fragment's pull request, and its letters as that pull request left them. */
function readPullRequests({
  project,
  openRepository,
  findPage,
}: Sources): Map<string, { link: string; letters: string }> {
  const repository = openRepository();
  const page = repository && findPage();
  if (!repository || page === undefined) return new Map();
  const folder = toGitPath(project, fragmentsFolder(project));
  const origins = unlessFailed(() => readOrigins(repository, folder)) ?? [];
  const describe = (arrival: Arrival | undefined): { link: string; object: string } | undefined => {
    const link = arrival && findCommitLink(arrival.message, page);
    return link ? { link, object: `${arrival.commit}:./${arrival.path}` } : undefined;
  };
  const named = [...origins].flatMap(([file, { added, merged }]) => {
    const isPresent = readStats(path.join(project.root, file)) !== undefined;
    const source = isPresent ? (describe(added) ?? describe(merged)) : undefined;
    return source ? [{ file, ...source }] : [];
  });
  const blobs = readBlobs(
    repository,
    named.map(({ object }) => object),
  );
  return new Map(
    named.map(({ file, link, object }) => [
      file,
      { link, letters: toLetters(blobs.get(object)?.toString() ?? '') },
    ]),
  );
}

/** The files that the work in hand adds. Undefined where git cannot tell. */
function listAddedFiles({ openRepository }: Sources): Set<string> | undefined {
  const repository = openRepository();
  if (repository?.resolveCommit('HEAD') === undefined) return undefined;
  const changes = changesSince(repository, unlessFailed(() => mergeBase(repository)) ?? 'HEAD');
  return new Set(changes.filter(({ status }) => status === 'added').map((change) => change.path));
}

/** Finds the pull request of an entry, from `pr` or from git. */
export function makeLinkFinder(project: Project, { pr, files = [] }: LintOptions): LinkFinder {
  const { tree, ecosystem } = project;
  const readOwnManifest = (): Manifest | undefined => readManifest(tree, ecosystem.manifests);
  const sources: Sources = {
    project,
    openRepository: once(() => unlessFailed(project.openRepository)),
    findPage: once(() => findRepositoryPage(project, unlessFailed(readOwnManifest))),
  };
  const given = pr === undefined ? undefined : resolvePullRequest(String(pr), sources);
  const ownFiles = once(() => listAddedFiles(sources));
  const pullRequests = once(() => readPullRequests(sources));
  return ({ file, node }) => {
    const name = toGitPath(project, file.path);
    // The pending fragments of other pull requests must not get this one's link.
    if (given !== undefined && (ownFiles()?.has(name) ?? true)) return given;
    const known = pullRequests().get(name);
    // An entry that came later is another pull request's.
    if (known?.letters.includes(toLetters(node.text))) return known.link;
    return files.length > 0 ? given : undefined;
  };
}
