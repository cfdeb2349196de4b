import path from 'node:path';
import { orFail } from '../../base/failure.js';
import { once, oncePerKey } from '../../base/once.js';
import { groupBy } from '../../base/order.js';
import type { SourceFile } from '../../base/source.js';
import { relativePath } from '../../files/paths.js';
import type { DependencyKind, NewVersion, Replacement, Requirement } from '../../model/bump.js';
import { dropPadding } from '../../model/calendar.js';
import { getValue } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { isFromRegistry, readPnpmLock } from '../manifests/bump/pnpm-lock.js';
import { replaceText, writeYamlRange } from '../manifests/bump/replacement.js';
import { listJsonTexts } from '../manifests/json.js';
import type { PlacedText } from '../manifests/placed-text.js';
import {
  findNpmWorkspace,
  listNpmPackages,
  type NpmWorkspace,
  readNpmWorkspace,
} from './npm-workspace.js';
import { readManifestFile } from './package.js';
import { followNpmRange } from './ranges.js';

const KINDS = new Map<string, DependencyKind>([
  ['dependencies', 'runtime'],
  ['optionalDependencies', 'runtime'],
  ['peerDependencies', 'peer'],
  ['devDependencies', 'development'],
]);
const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml'];

/** A line of a package.json that names another package. */
interface Dependency {
  file: SourceFile;
  folder: string;
  kind: DependencyKind;
  at: PlacedText;
  /** `workspace:NAME@RANGE` gives a package another name than its own. */
  name: string;
}

function listDependencies(file: SourceFile): Dependency[] {
  if (!/ependencies"/.test(file.text)) return [];
  return listJsonTexts(file).flatMap((at) => {
    const [group = '', key = '', deeper] = at.keys;
    const kind = deeper === undefined ? KINDS.get(group) : undefined;
    const name = /^workspace:(@?[^@]+)@/.exec(at.text)?.[1] ?? key;
    return kind ? { file, folder: path.dirname(file.path), kind, at, name } : [];
  });
}

/** The ranges of one npm, Yarn or pnpm workspace, read once. */
class WorkspaceRanges {
  private readonly byName: Map<string, Dependency[]>;
  private readonly isYarn: boolean;

  constructor(private readonly workspace: NpmWorkspace) {
    const { tree } = workspace;
    const own = readManifestFile(tree, tree.root, 'package.json');
    const members = listNpmPackages(workspace).filter(({ folder }) => folder !== tree.root);
    const manifests = [own ?? [], members.map(({ manifest }) => manifest)].flat();
    this.byName = groupBy(manifests.flatMap(listDependencies), ({ name }) => name);
    this.isYarn =
      tree.inspect(path.join(tree.root, 'yarn.lock')) !== undefined ||
      /"packageManager"\s*:\s*"yarn@/.test(own?.text ?? '');
  }

  private readonly readPnpmLock = once(() => readPnpmLock(this.workspace.tree));

  private readonly readCatalogFiles = once(() => {
    const { tree } = this.workspace;
    return CATALOG_FILES.flatMap((name) => readManifestFile(tree, tree.root, name) ?? []).map(
      (file) => ({ file, root: orFail(parseYaml(file), 'the workspace') }),
    );
  });

  /** Unless told to link them, pnpm takes siblings from the registry, and no release breaks that. */
  private isLinked({ folder, at }: Dependency, range: string): boolean {
    const lock = range.startsWith('workspace:') ? undefined : this.readPnpmLock();
    return !lock || !isFromRegistry(lock, relativePath(this.workspace.tree.root, folder), at.keys);
  }

  private describe(
    folder: string,
    range: string,
    users: Dependency[],
  ): Pick<Requirement, 'folder' | 'range' | 'users' | 'follow'> {
    return {
      folder,
      range,
      users: users.map((user) => ({ folder: user.folder, kind: user.kind })),
      follow: (release, isRaised) =>
        followNpmRange(range, withoutPadding(release), { isRaised, isYarn: this.isYarn }),
    };
  }

  private findInCatalog(
    name: string,
    folder: string,
    catalog: string,
    users: Dependency[],
  ): Requirement[] {
    const places = [
      ...(catalog === 'default' ? [['catalog', name]] : []),
      ['catalogs', catalog, name],
    ];
    return this.readCatalogFiles().flatMap(({ file, root }) =>
      places.flatMap((keys): Requirement[] => {
        const node = getValue(root, ...keys);
        if (node?.kind !== 'scalar') return [];
        const linked = users.filter((user) => this.isLinked(user, node.text));
        if (linked.length === 0) return [];
        const write = (range: string): Replacement[] => writeYamlRange(file, node, range);
        return [{ name, file, keys, write, ...this.describe(folder, node.text, linked) }];
      }),
    );
  }

  find(name: string, folder: string): Requirement[] {
    const byCatalog = groupBy(this.byName.get(name) ?? [], ({ at }) =>
      at.text.startsWith('catalog:') ? at.text.slice('catalog:'.length) || 'default' : undefined,
    );
    return [...byCatalog].flatMap(([catalog, users]) => {
      if (catalog !== undefined) return this.findInCatalog(name, folder, catalog, users);
      return users
        .filter((user) => this.isLinked(user, user.at.text))
        .map((user): Requirement => ({
          name,
          file: user.file,
          keys: user.at.keys,
          write: (range) => replaceText(user.file, user.at, range),
          ...this.describe(folder, user.at.text, [user]),
        }));
    });
  }
}

function withoutPadding({ version, earlier, lastFinal }: NewVersion): NewVersion {
  return {
    version: dropPadding(version),
    earlier: earlier.map(dropPadding),
    lastFinal: lastFinal && dropPadding(lastFinal),
  };
}

const readRanges = oncePerKey((root) => {
  const workspace = readNpmWorkspace(root);
  return workspace && new WorkspaceRanges(workspace);
});

export function findNpmRequirements(
  root: string,
  name: string | undefined,
  scope: object,
): Requirement[] {
  const workspace = name === undefined ? undefined : findNpmWorkspace(root);
  return (workspace && name && readRanges(scope, workspace.tree.root)?.find(name, root)) || [];
}
