import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { relativePath } from '../../files/paths.js';
import { itemKey } from '../../model/changes.js';
import { parseHistory } from '../../project/history/history.js';
import type { NewContent } from '../../ansible/rules/new-content.js';
import { fragmentNeedTest, globTest } from './code-paths.js';
import { isPickedUp } from '../rules/stray.js';
import type { Branch } from './branch-work.js';
import { documentFiles } from '../../project/config/document-files.js';

/** A release adds a version to the history, or fragments to one of its versions. */
function isRelease({ workspace: { project, config, history }, content, changes }: Branch): boolean {
  const file = relativePath(project.root, history.file.path);
  const change = changes.find((candidate) => candidate.path === file);
  if (!change) return false;
  const source = content.before(change.before);
  const sizes = new Map<string, number>();
  try {
    for (const { version, fragments } of source ? parseHistory(source, config).releases : [])
      sizes.set(version, fragments.length);
  } catch (error) {
    if (error instanceof FraglogError) return false;
    throw error;
  }
  return history.releases.some(
    ({ version, fragments }) => fragments.length > (sizes.get(version) ?? -1),
  );
}

/** The changed paths that users must be told about in a fragment. A release has told them already. */
export function pathsNeedingFragment(branch: Branch, fresh: readonly NewContent[]): string[] {
  if (isRelease(branch)) return [];
  const {
    workspace: { project, config },
    content,
    changes,
  } = branch;
  const isCode = fragmentNeedTest(project.kind, config);
  const isChangelog = globTest([
    'changelogs',
    ...documentFiles(config).map((file) => path.posix.normalize(file).replace('%s', '*')),
  ]);
  const freshKeys = new Set(fresh.map(itemKey));
  const paths = new Set<string>();
  for (const change of changes) {
    const file = [change.path, change.before ?? change.path].find(
      (name) =>
        isCode(name) && !isChangelog(name) && !isPickedUp(project, path.join(project.root, name)),
    );
    if (file === undefined) continue;
    const owner = content.ownerOf(change.path);
    // New content announces itself, and the new files that come with it are its own, unless they extend an older role.
    const isPartOfNew =
      change.status === 'added' &&
      fresh.length > 0 &&
      (owner?.type !== 'role' || freshKeys.has(itemKey(owner)));
    if (config.check.always || !(isPartOfNew || content.isDocumentationOnly(change)))
      paths.add(file);
  }
  return [...paths];
}
