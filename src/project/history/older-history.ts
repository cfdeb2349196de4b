import { unlessFailed } from '../../base/attempt.js';
import { orFail } from '../../base/failure.js';
import { relativePath } from '../../files/paths.js';
import type { Tree } from '../../files/tree.js';
import { GitTree } from '../../git/git-tree.js';
import type { Workspace } from '../workspace.js';
import { type History, parseHistory } from './history.js';

/** The history in another tree of the project. `label` stands for that tree in messages. */
export function readOtherHistory(
  { config, history }: Workspace,
  tree: Tree,
  label: string,
): History | undefined {
  const file = orFail(tree.read(history.file.path), 'the history');
  return file && parseHistory({ ...file, path: `${file.path}@${label}` }, config);
}

/** The history as it was when a version was tagged, or the reason why that cannot be had. */
export function readHistoryAtTag(workspace: Workspace, version: string): History | string {
  const tags = workspace.openTags();
  if (!tags) return 'there is no git repository with its tags';
  const tag = tags.findLikely(version);
  if (tag === undefined)
    return `there is no tag for ${version}, which "git fetch --tags" may bring`;
  const tree = new GitTree(tags.repository, `refs/tags/${tag}`);
  const name = relativePath(tree.root, workspace.history.file.path);
  const read = (): History | string =>
    readOtherHistory(workspace, tree, tag) ?? `the tag ${tag} has no ${name}`;
  return unlessFailed(read) ?? `the history at the tag of ${version} cannot be read`;
}
