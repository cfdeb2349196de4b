import { oncePerKey } from '../../../base/once.js';
import type { SourceFile } from '../../../base/source.js';
import { Folder } from '../../../files/folder.js';
import type { LockUpdate, ManifestBump, Replacement } from '../../../model/bump.js';
import { dropPadding } from '../../../model/calendar.js';
import { openCargoTree } from '../../packages/cargo-requirements.js';
import { findText, type PlacedText } from '../placed-text.js';
import { listTomlTexts } from '../toml-texts.js';
import { parseToml } from '../toml.js';
import { readLockFile, replaceText } from './replacement.js';

const readLock = oncePerKey((folder) => {
  const lock = readLockFile(new Folder(folder), 'Cargo.lock');
  if (!lock) return undefined;
  parseToml(lock);
  return { lock, texts: listTomlTexts(lock.text).filter(({ keys }) => keys[0] === 'package') };
});

function followInLock(
  { lock, texts }: { lock: SourceFile; texts: PlacedText[] },
  names: Set<string>,
  version: string,
): Replacement[] {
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

/** Cargo.lock, and that of each crate further down that has its own, as a fuzzer or an example may. */
export function followInCargo({ root, version, earlier, scope }: ManifestBump): LockUpdate {
  const tree = openCargoTree(root, scope);
  const names = new Set(tree?.listReleased(root).map(({ name }) => name));
  const known = [version, ...earlier.map(dropPadding)];
  const replacements = (tree?.roots ?? []).flatMap((each, index) => {
    const read = readLock(scope, each.tree.root);
    if (!read) return [];
    // Further down, a crate of the same name at another version is another crate.
    const isOwn = (name: string): boolean =>
      index === 0 ||
      read.texts.some(
        ({ keys: [, at = '', key], text }) =>
          key === 'name' &&
          text === name &&
          known.includes(findText(read.texts, 'package', at, 'version')?.text ?? ''),
      );
    return followInLock(read, new Set([...names].filter(isOwn)), version);
  });
  return { replacements };
}
