import { unlessFailed } from '../../base/attempt.js';
import { orFail } from '../../base/failure.js';
import { relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import { GitTree } from '../../git/git-tree.js';
import type { LoadedProject } from '../loaded-project.js';
import { findRelease, type History, parseHistory } from './history.js';

/** The history in another tree of the project. `label` stands for that tree in messages. */
export function readOtherHistory(
  { config, history }: LoadedProject,
  tree: Tree,
  label: string,
): History | undefined {
  const file = orFail(tree.read(history.file.path), 'the history');
  return file && parseHistory({ ...file, path: `${file.path}@${label}` }, config);
}

/** Whether the last commit's history has a release. Fails if that cannot be read. */
export function isCommitted(loaded: LoadedProject, head: Tree, version: string): boolean {
  const history = readOtherHistory(loaded, head, 'HEAD');
  return (
    history !== undefined && findRelease(history, loaded.config.versions, version) !== undefined
  );
}

export interface TaggedTree {
  tag: string;
  tree: Tree;
}

export function describeMissingTag(version: string): string {
  return `there is no tag for ${version}, which "git fetch --tags" may bring`;
}

/** The project as it was when a version was tagged, or the reason why that cannot be had. */
export function openTreeAtTag(loaded: LoadedProject, version: string): TaggedTree | string {
  const tags = loaded.openTags();
  if (!tags) {
    return `this copy of the project is not in a git repository; a clone of it would have the tag of ${version}`;
  }
  const tag = tags.findLikely(version);
  if (tag === undefined) return describeMissingTag(version);
  return { tag, tree: new GitTree(tags.repository, `refs/tags/${tag}`) };
}

/** The history as it was when a version was tagged, or the reason why that cannot be had. */
export function readHistoryAtTag(loaded: LoadedProject, version: string): History | string {
  const tagged = openTreeAtTag(loaded, version);
  if (typeof tagged === 'string') return tagged;
  const { tag, tree } = tagged;
  const name = relativePath(tree.root, loaded.history.file.path);
  const read = (): History | string =>
    readOtherHistory(loaded, tree, tag) ?? `the tag ${tag} has no ${name}`;
  return unlessFailed(read) ?? `the history at the tag of ${version} cannot be read`;
}
