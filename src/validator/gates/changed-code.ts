import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently } from '../../files/tree.js';
import type { PathChange } from '../../git/branch.js';
import { itemKey } from '../../model/changes.js';
import type { NewContent } from '../../model/ecosystem.js';
import { documentFiles } from '../../project/config/document-files.js';
import { parseHistory } from '../../project/history/history.js';
import { isPickedUp } from '../analysis/strays.js';
import type { BranchDiff } from './branch-diff.js';
import { fragmentNeedTest, globTest } from './code-paths.js';

/** A release adds a version to the history, or fragments to one of its versions. */
function isRelease({
  workspace: { project, config, history },
  base,
  changes,
}: BranchDiff): boolean {
  const file = relativePath(project.root, history.file.path);
  const change = changes.find((candidate) => candidate.path === file);
  if (!change) return false;
  const { before } = change;
  const old =
    before === undefined
      ? []
      : unlessFailed(() => parseHistory(readLeniently(base, before), config).releases);
  if (!old) return false;
  const sizes = new Map(old.map(({ version, fragments }) => [version, fragments.length]));
  return history.releases.some(
    ({ version, fragments }) => fragments.length > (sizes.get(version) ?? -1),
  );
}

/** The changed paths that users must be told about in a fragment. A release has told them already. */
export function listChangedCode(diff: BranchDiff, fresh: readonly NewContent[]): string[] {
  if (isRelease(diff)) return [];
  const { project, config, catalog } = diff.workspace;
  const needsFragment = fragmentNeedTest(project);
  const documents = documentFiles(config).map((file) =>
    path.posix.normalize(file).replace('%s', '*'),
  );
  const isChangelog = globTest(['changelogs', ...documents]);
  const isCode = (file: string): boolean =>
    needsFragment(file) &&
    !isChangelog(file) &&
    !isPickedUp(project, path.join(project.root, file));
  const freshKeys = new Set(fresh.map(itemKey));
  // New content announces itself, and new files come with it, unless they extend an older role.
  const isPartOfNew = ({ status, path: file }: PathChange): boolean => {
    const owner = catalog.findOwner(file);
    return (
      status === 'added' &&
      fresh.length > 0 &&
      (owner?.type !== 'role' || freshKeys.has(itemKey(owner)))
    );
  };
  const paths = diff.changes.flatMap((change) => {
    const file = [change.path, change.before ?? change.path].find(isCode);
    if (file === undefined) return [];
    if (config.check.always) return [file];
    return isPartOfNew(change) || catalog.isDocumentationOnly(change, diff.base) ? [] : [file];
  });
  return [...new Set(paths)];
}
