import type { SourceFile } from '../../../base/source.js';
import type { ManifestBump, Replacement } from '../../../model/manifest.js';
import {
  type CargoRoot,
  findCargoWorkspace,
  inheritsKey,
  listCargoPackages,
  listPathDependencies,
  readCargoRoot,
} from '../../packages/cargo-workspace.js';
import type { Package } from '../../packages/package.js';
import { followCargoRange } from '../../packages/ranges.js';
import { findText } from '../placed-text.js';
import { listTomlTexts } from '../toml-texts.js';
import { findFirstText, parseToml } from '../toml.js';
import { readLockFile, replaceText } from './replacement.js';

/** The project's own package or, where its version is the workspace's, all that share that. */
function pickReleased(own: CargoRoot, packages: Package[]): Package[] {
  const name = findFirstText(own.data, ['package.name']);
  if (name !== undefined && findFirstText(own.data, ['package.version']) !== undefined) {
    return [{ name, folder: own.tree.root, isPrivate: false, manifest: own.file }];
  }
  return packages.filter(({ manifest }) => inheritsKey(parseToml(manifest), 'version'));
}

function followInLock(lock: SourceFile, names: Set<string>, version: string): Replacement[] {
  parseToml(lock);
  const texts = listTomlTexts(lock.text).filter(({ keys }) => keys[0] === 'package');
  // Where a name has several versions, a dependency on it says which: "name 1.0.0".
  const references = new Map<string, string>();
  const versions = texts.flatMap(({ keys: [, index = '', key], text: name }) => {
    if (key !== 'name' || !names.has(name)) return [];
    const old = findText(texts, 'package', index, 'version');
    const source = findText(texts, 'package', index, 'source')?.text;
    if (source === undefined) {
      references.set(`${name} ${old?.text}`, `${name} ${version}`);
      return replaceText(lock, old, version);
    }
    // Another source has the new version too, so its users must now name that source.
    const plain = `${name} ${version}`;
    const isNamed = texts.some(({ text }) => text.startsWith(`${plain} (`));
    if (old?.text === version && !isNamed) {
      references.set(plain, `${plain} (${source.replace(/#.*/, '')})`);
    }
    return [];
  });
  const dependencies = texts.flatMap((text) => {
    const reference = text.keys[2] === 'dependencies' ? references.get(text.text) : undefined;
    return reference === undefined ? [] : replaceText(lock, text, reference);
  });
  return [...versions, ...dependencies];
}

function followInManifest(file: SourceFile, folders: Set<string>, version: string): Replacement[] {
  const texts = listTomlTexts(file.text);
  return listPathDependencies(file, texts)
    .filter(({ folder }) => folders.has(folder))
    .flatMap(({ keys }) => {
      const old = findText(texts, ...keys.slice(0, -1), 'version');
      const range = old && followCargoRange(old.text, version);
      return range === undefined ? [] : replaceText(file, old, range);
    });
}

/** What must change with the version in Cargo.toml. */
export function followInCargo({ root, version }: ManifestBump): Replacement[] {
  const own = readCargoRoot(root);
  if (!own) return [];
  const workspace = findCargoWorkspace(root);
  const packages = workspace ? listCargoPackages(workspace) : [];
  const released = pickReleased(own, packages);
  const folders = new Set(released.map(({ folder }) => folder));
  const { tree, file } = workspace ?? own;
  const lock = readLockFile(tree, 'Cargo.lock');
  return [
    ...(lock ? followInLock(lock, new Set(released.map(({ name }) => name)), version) : []),
    ...[file, ...packages.map(({ manifest }) => manifest)].flatMap((manifest) =>
      followInManifest(manifest, folders, version),
    ),
  ];
}
