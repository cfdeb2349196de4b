import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import type { SourceFile } from '../../base/source.js';
import { readLeniently } from '../../files/tree.js';
import { parseJson } from '../../project/manifests/json.js';
import { parseToml } from '../../project/manifests/toml.js';
import { findWorkspacePackages } from '../../project/packages/workspaces.js';
import type { BranchDiff } from './branch-diff.js';

const MANIFESTS = new Map([
  ['package.json', { parse: parseJson, development: /^\0devDependencies$/ }],
  ['Cargo.toml', { parse: parseToml, development: /^(?:\0target\0[^\0]+)?\0dev[-_]dependencies$/ }],
]);
/** As deep as `target.PLATFORM.dev-dependencies`. */
const DEPTH = 3;

/** The values with their keys, in their order: that of `exports` has a meaning. */
function listOthers(data: unknown, development: RegExp, keys = '', depth = 0): unknown[] {
  if (development.test(keys)) return [];
  const isTable =
    typeof data === 'object' && data !== null && !Array.isArray(data) && !(data instanceof Date);
  if (!isTable || depth === DEPTH || Object.keys(data).length === 0) return [[keys, data]];
  return Object.entries(data).flatMap(([key, value]) =>
    listOthers(value, development, `${keys}\0${key}`, depth + 1),
  );
}

/** Whether a manifest has changed only in what users never install. */
export function changesOnlyDevelopment(
  { loaded: { project, config }, base }: BranchDiff,
  relative: string,
): boolean {
  const kind = MANIFESTS.get(path.posix.basename(relative));
  if (!kind || config.check.always) return false;
  const now = readLeniently(project.tree, relative);
  const describe = (file: SourceFile): string | undefined =>
    unlessFailed(() => JSON.stringify(listOthers(kind.parse(file), kind.development)));
  const kept = describe(now);
  if (kept === undefined || kept !== describe(readLeniently(base, relative))) return false;
  // Any other manifest may be a template that the package ships.
  return (
    !relative.includes('/') ||
    (unlessFailed(() => findWorkspacePackages(project.root)) ?? []).some(
      ({ manifest }) => manifest.path === now.path,
    )
  );
}
