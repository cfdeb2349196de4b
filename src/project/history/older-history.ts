import { FraglogError, orFail } from '../../base/failure.js';
import { relativePath } from '../../files/paths.js';
import { type History, parseHistory } from './history.js';
import type { Workspace } from '../workspace.js';

/** The history as it was when a version was tagged. It gives the reason as text when that cannot be had. */
export function readHistoryAtTag(
  { project, config, history, openTags }: Workspace,
  version: string,
): History | string {
  const file = relativePath(project.root, history.file.path);
  const tags = openTags();
  if (!tags) return 'there is no git repository with its tags';
  const tag = tags.findLikely(version);
  if (tag === undefined)
    return `there is no tag for ${version}, which "git fetch --tags" may bring`;
  try {
    const source = orFail(tags.repository.read(`refs/tags/${tag}`, file, tag), 'the history');
    return source ? parseHistory(source, config) : `the tag ${tag} has no ${file}`;
  } catch (error) {
    if (!(error instanceof FraglogError)) throw error;
    return `the history at the tag of ${version} cannot be read`;
  }
}
