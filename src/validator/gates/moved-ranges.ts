import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { applyEdits } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { Folder } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently } from '../../files/tree.js';
import { listChangedPaths } from '../../git/changed-paths.js';
import { Repository } from '../../git/repository.js';
import type { Requirement } from '../../model/bump.js';
import { CONFIG_PATH } from '../../project/config/config-file.js';
import { listJsonTexts } from '../../project/manifests/json.js';
import { PLAIN_MANIFESTS } from '../../project/manifests/kinds.js';
import { findText } from '../../project/manifests/placed-text.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import { listTomlTexts } from '../../project/manifests/toml-texts.js';
import { findWorkspacePackages, findWorkspaceRoot } from '../../project/packages/workspaces.js';
import type { BranchDiff } from './branch-diff.js';

const MANIFESTS = new Map([
  ['package.json', listJsonTexts],
  ['Cargo.toml', (file: SourceFile) => listTomlTexts(file.text)],
]);

/** The ranges in a manifest on packages that the branch releases. */
function listRangesOnReleased(
  { loaded: { project }, commit }: BranchDiff,
  file: string,
): Requirement[] {
  const home = findWorkspaceRoot(project.root) ?? project.root;
  const changed = listChangedPaths(
    Repository.open(home, project.options.gitEnv),
    commit,
    undefined,
    ['.'],
  );
  const scope = {};
  return [{ folder: home }, ...findWorkspacePackages(home)]
    .filter(({ folder }) => {
      // The history lies right in changelogs/, and the fragments further down.
      const changelogs = relativePath(home, path.join(folder, 'changelogs'));
      return changed.some(
        (other) => path.posix.dirname(other) === changelogs && !other.endsWith(CONFIG_PATH),
      );
    })
    .flatMap(({ folder }) => {
      const manifest = readManifest(new Folder(folder), PLAIN_MANIFESTS);
      return manifest?.kind.findRequirements?.(folder, manifest.name, scope) ?? [];
    })
    .filter((requirement) => requirement.file.path === file);
}

/** Whether a manifest has changed only in its ranges on siblings that the branch releases. */
export function movesOnlyRanges(diff: BranchDiff, relative: string): boolean {
  const { loaded, base } = diff;
  const listTexts = MANIFESTS.get(path.posix.basename(relative));
  if (!listTexts) return false;
  const now = readLeniently(loaded.project.tree, relative);
  const before = readLeniently(base, relative);
  const [texts, old] = [now, before].map((file) => unlessFailed(() => listTexts(file)));
  const moved = (texts ?? []).flatMap((text) => {
    const earlier = findText(old ?? [], ...text.keys)?.text;
    return earlier === undefined || earlier === text.text ? [] : { ...text, text: earlier };
  });
  if (moved.length === 0 || applyEdits(now.text, moved) !== before.text) return false;
  const ranges = unlessFailed(() => listRangesOnReleased(diff, now.path)) ?? [];
  return moved.every(({ keys }) =>
    ranges.some((range) => range.keys.join('\0') === keys.join('\0')),
  );
}
