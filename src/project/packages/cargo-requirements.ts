import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import { once, oncePerKey } from '../../base/once.js';
import type { SourceFile } from '../../base/source.js';
import type { DependencyKind, Requirement } from '../../model/bump.js';
import { dropPadding } from '../../model/calendar.js';
import { replaceText } from '../manifests/bump/replacement.js';
import { findText, type PlacedText } from '../manifests/placed-text.js';
import { listTomlTexts } from '../manifests/toml-texts.js';
import { findFirstText, lookUp, parseToml } from '../manifests/toml.js';
import {
  type CargoRoot,
  findCargoWorkspace,
  inheritsKey,
  listCargoPackages,
  listPathDependencies,
  readCargoRoot,
} from './cargo-workspace.js';
import { findFolders } from './folders.js';
import type { Package } from './package.js';
import { followCargoRange } from './ranges.js';

const DEPENDENCY = /^(?:workspace\0|target\0[^\0]*\0)?(?:(?:dev|build)[-_])?dependencies\0[^\0]*$/;

/** An entry of a table of dependencies that has a range, and leads to a folder. */
interface Dependency {
  file: SourceFile;
  /** Those that lead to the entry, its name included. */
  keys: string[];
  range: PlacedText;
  /** Where Cargo takes it from. */
  folder: string;
  /** It has no path of its own, and gets one from `[patch]`. */
  isPatched: boolean;
}

/** The crates that a root's `[patch]` takes from a folder, by name. */
function listPatched(root: SourceFile): Map<string, string> {
  const texts = listTomlTexts(root.text);
  return new Map(
    listPathDependencies(root, texts)
      .filter(({ keys }) => keys[0] === 'patch')
      .map(({ keys, folder }) => [
        findText(texts, ...keys.slice(0, -1), 'package')?.text ?? keys[2] ?? '',
        folder,
      ]),
  );
}

function listDependencies(file: SourceFile, patched: Map<string, string>): Dependency[] {
  const texts = listTomlTexts(file.text);
  return texts.flatMap((range): Dependency[] => {
    const isShort = DEPENDENCY.test(range.keys.join('\0'));
    const keys = isShort ? range.keys : range.keys.slice(0, -1);
    const isPatch = keys[0] === 'patch' && keys.length === 3;
    const isLong = range.keys.at(-1) === 'version' && (isPatch || DEPENDENCY.test(keys.join('\0')));
    if (!isShort && !isLong) return [];
    const relative = findText(texts, ...keys, 'path')?.text;
    const name = findText(texts, ...keys, 'package')?.text ?? keys.at(-1) ?? '';
    const folder =
      relative === undefined ? patched.get(name) : path.resolve(path.dirname(file.path), relative);
    return folder === undefined
      ? []
      : [{ file, keys, range, folder, isPatched: relative === undefined }];
  });
}

function findKind(table: string): DependencyKind {
  return /^dev[-_]/.test(table) ? 'development' : 'runtime';
}

/** How a crate uses an entry of `[workspace.dependencies]`, if it does. */
function listInheritingKinds(data: unknown, key: string): DependencyKind[] {
  const targets = Object.values((lookUp(data, 'target') ?? {}) as Record<string, unknown>);
  return [data, ...targets]
    .flatMap((tables) => Object.entries((tables ?? {}) as Record<string, unknown>))
    .filter(
      ([table, entries]) =>
        DEPENDENCY.test(`${table}\0`) && lookUp(entries, `${key}.workspace`) === true,
    )
    .map(([table]) => findKind(table));
}

/** A Cargo workspace or a lone crate, with the crates below it that have a lock file of their own. */
export class CargoTree {
  readonly packages: (Package & { data: unknown })[];
  /** The first is the workspace's own. */
  readonly roots: CargoRoot[];

  constructor(root: CargoRoot) {
    const nested = findFolders(root.tree, ['**'], 'Cargo.lock').filter(
      (folder) => folder !== root.tree.root,
    );
    this.roots = [
      root,
      ...nested.flatMap((folder) => unlessFailed(() => readCargoRoot(folder)) ?? []),
    ];
    this.packages = listCargoPackages(root).map((found) => ({
      ...found,
      data: parseToml(found.manifest),
    }));
  }

  /** The project's own crate or, where its version is the workspace's, all that share that. */
  listReleased(folder: string): Package[] {
    const own = readCargoRoot(folder);
    const name = findFirstText(own?.data, ['package.name']);
    if (own && name !== undefined && findFirstText(own.data, ['package.version']) !== undefined) {
      return [{ name, folder, isPrivate: false, manifest: own.file }];
    }
    return this.packages.filter(({ data }) => inheritsKey(data, 'version'));
  }

  private readonly listDependencies = once((): Dependency[] =>
    this.roots.flatMap((root, index) => {
      const members = index === 0 ? this.packages : listCargoPackages(root);
      const others = members.filter(({ folder }) => folder !== root.tree.root);
      const patched = listPatched(root.file);
      return [root.file, ...others.map(({ manifest }) => manifest)].flatMap((file) =>
        listDependencies(file, patched),
      );
    }),
  );

  private listUsers({ file, keys }: Dependency): Requirement['users'] {
    const folder = path.dirname(file.path);
    if (keys[0] === 'patch') return [];
    if (keys[0] !== 'workspace') return [{ folder, kind: findKind(keys.at(-2) ?? '') }];
    if (folder !== this.roots[0]?.tree.root) return [];
    return this.packages.flatMap((member) =>
      listInheritingKinds(member.data, keys.at(-1) ?? '').map((kind) => ({
        folder: member.folder,
        kind,
      })),
    );
  }

  findRequirements(root: string): Requirement[] {
    const released = new Map(this.listReleased(root).map(({ folder, name }) => [folder, name]));
    return this.listDependencies().flatMap((dependency): Requirement[] => {
      const { file, range, folder, isPatched } = dependency;
      const name = released.get(folder);
      if (name === undefined) return [];
      const users = this.listUsers(dependency);
      return [
        {
          name,
          folder,
          file,
          keys: range.keys,
          range: range.text,
          users,
          isWithinOneVersion: users.some(
            (user) => user.kind === 'runtime' && released.has(user.folder),
          ),
          follow: (release, isRaised) =>
            followCargoRange(
              range.text,
              { ...release, version: dropPadding(release.version) },
              { isRaised, isPatched },
            ),
          write: (text) => replaceText(file, range, text),
        },
      ];
    });
  }
}

const readTree = oncePerKey((folder) => {
  const root = readCargoRoot(folder);
  return root && new CargoTree(root);
});

export function openCargoTree(root: string, scope: object): CargoTree | undefined {
  return readTree(scope, findCargoWorkspace(root)?.tree.root ?? root);
}
