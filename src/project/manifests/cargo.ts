import path from 'node:path';
import { relativePath } from '../../files/paths.js';
import { dropPadding } from '../../model/calendar.js';
import type { Manifest, ManifestKind } from '../../model/manifest.js';
import { openCargoTree } from '../packages/cargo-requirements.js';
import { findCargoWorkspace, inheritsKey } from '../packages/cargo-workspace.js';
import { followInCargo } from './bump/cargo-files.js';
import { findFirstText, locateVersion, lookUp, parseToml } from './toml.js';

const SHARED_VERSION = 'workspace.package.version';
const SHARED_REPOSITORY = 'workspace.package.repository';
const VERSION_KEYS = ['package.version', SHARED_VERSION];

/** Cargo refuses 2024.01.05. */
const BUMPING = {
  spellVersion: dropPadding,
  followBump: followInCargo,
  findRequirements: (root, _name, scope) =>
    openCargoTree(root, scope)?.findRequirements(root) ?? [],
} satisfies Partial<ManifestKind>;

/** The root of a workspace, as the manifest of a member that takes its version from there. */
function makeSharedKind(file: string): ManifestKind {
  return {
    ...BUMPING,
    file,
    parse: (source) => ({
      version: findFirstText(parseToml(source), [SHARED_VERSION]),
      versionRange: locateVersion(source.text, [SHARED_VERSION]),
    }),
  };
}

function inherit(manifest: Manifest): Manifest {
  const data = parseToml(manifest.file);
  const folder = path.dirname(manifest.file.path);
  const inheritsAny = inheritsKey(data, 'version') || inheritsKey(data, 'repository');
  const workspace = inheritsAny ? findCargoWorkspace(folder) : undefined;
  if (!workspace || workspace.tree.root === folder) return manifest;
  const repository = inheritsKey(data, 'repository')
    ? findFirstText(workspace.data, [SHARED_REPOSITORY])
    : manifest.repository;
  const { file } = workspace;
  const kind = makeSharedKind(relativePath(folder, file.path));
  const shared = inheritsKey(data, 'version') ? kind.parse(file) : undefined;
  if (shared?.version === undefined) return { ...manifest, repository };
  return { ...shared, name: manifest.name, repository, kind, file };
}

export const cargo: ManifestKind = {
  file: 'Cargo.toml',
  parse(file) {
    const data = parseToml(file);
    const version = findFirstText(data, VERSION_KEYS);
    return {
      version,
      versionRange: locateVersion(file.text, VERSION_KEYS),
      hidesVersion: version === undefined && lookUp(data, 'package.version') !== undefined,
      isVirtual: lookUp(data, 'package') === undefined,
      // A workspace has no name of its own.
      name: findFirstText(data, ['package.name']) ?? path.basename(path.dirname(file.path)),
      repository: findFirstText(data, ['package.repository', SHARED_REPOSITORY]),
    };
  },
  inherit,
  ...BUMPING,
};
