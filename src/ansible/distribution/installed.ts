import path from 'node:path';
import { passOverFailure, unlessFailed } from '../../base/attempt.js';
import { FraglogError, orFail } from '../../base/failure.js';
import { Folder, readStats } from '../../files/folder.js';
import type { Tree } from '../../files/tree.js';
import { TEXT_FORMATS } from '../../generator/formats/format-table.js';
import type { HistoryAtTag } from '../../generator/ranges/read-range.js';
import { DEFAULT_SECTIONS, type Sections } from '../../model/sections.js';
import type { VersionScheme } from '../../model/version-scheme.js';
import { CONFIG_PATH, parseConfigFile } from '../../project/config/config-file.js';
import { resolveConfig } from '../../project/config/config.js';
import { type History, parseHistory } from '../../project/history/history.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import type { GitOptions } from '../../project/options.js';
import { collectionEcosystem } from '../ansible-ecosystem.js';
import { COLLECTION_MANIFESTS } from '../manifests/galaxy.js';
import { openClone, type TreeAtTag } from './clone.js';
import { isCollectionName } from './pins.js';

// The collections in an `ansible_collections` folder. Each may be a link to a checkout, and is its
// own boundary.

export function locateCollection(folder: string, name: string): string {
  return path.join(folder, ...name.split('.'));
}

function subfolders(folder: string): string[] {
  return readStats(folder)?.isDirectory()
    ? new Folder(folder).list(folder).map(({ name }) => name)
    : [];
}

/** The folder that a user names may also be the one around `ansible_collections`. */
export function requireCollectionsFolder(cwd: string, name: string): string {
  const given = path.resolve(cwd, name);
  if (!readStats(given)?.isDirectory()) {
    throw new FraglogError(`there is no folder ${name}; name an ansible_collections folder`);
  }
  const nested = path.join(given, 'ansible_collections');
  return readStats(nested)?.isDirectory() ? nested : given;
}

export function installedNames(folder: string): string[] {
  return subfolders(folder)
    .flatMap((namespace) =>
      subfolders(path.join(folder, namespace)).map((name) => `${namespace}.${name}`),
    )
    .filter(
      (name) =>
        isCollectionName(name) &&
        COLLECTION_MANIFESTS.some(({ file }) =>
          readStats(path.join(locateCollection(folder, name), file)),
        ),
    );
}

export function installedVersion(folder: string, name: string): string | undefined {
  return unlessFailed(() =>
    readManifest(new Folder(locateCollection(folder, name)), COLLECTION_MANIFESTS),
  )?.version;
}

interface Layout {
  sections: Sections;
  historyName?: string | undefined;
  tagTemplate?: string | undefined;
}

/**
 * The usual sections, and those that the collection's config adds. A config that cannot be used
 * adds none.
 */
function readLayout(collection: Tree): Layout {
  try {
    const file = orFail(collection.read(path.join(collection.root, CONFIG_PATH)), 'the config');
    if (!file) return { sections: DEFAULT_SECTIONS };
    const source = parseConfigFile(file, { formats: TEXT_FORMATS, rules: [] });
    const { sections, tagTemplate } = resolveConfig(source, collectionEcosystem.defaults);
    const titles = new Map([...DEFAULT_SECTIONS.titles, ...sections.titles]);
    return {
      sections: { ...sections, titles },
      historyName: source.settings.changes_file ?? undefined,
      tagTemplate,
    };
  } catch (error) {
    return passOverFailure(error) ?? { sections: DEFAULT_SECTIONS };
  }
}

/** `suffix` tells a tag's file from the installed one in messages. */
function readTreeHistory(
  tree: Tree,
  { sections, historyName }: Layout,
  versions: VersionScheme,
  suffix = '',
): History | undefined {
  for (const relative of [
    'changelogs/changelog.yaml',
    `changelogs/${historyName ?? 'changelog.yml'}`,
    'changelog.yaml',
  ]) {
    const file = orFail(tree.read(path.join(tree.root, relative)), 'the history');
    if (file) return parseHistory({ ...file, path: file.path + suffix }, { sections, versions });
  }
  return undefined;
}

export function openInstalledClone(
  folder: string,
  name: string,
  git: GitOptions,
): TreeAtTag | undefined {
  const files = new Folder(locateCollection(folder, name));
  return openClone(files, readLayout(files).tagTemplate, git);
}

export interface InstalledCollection {
  name: string;
  files: Tree;
  versions: VersionScheme;
  history: History;
  sections: Sections;
  /** Undefined unless the collection is a git clone. */
  atTag: TreeAtTag | undefined;
  historyAtTag: HistoryAtTag;
}

/** Gives the reason as text when there is no history. Fails for a broken one. */
export function readInstalled(
  root: string,
  name: string,
  versions: VersionScheme,
  git: GitOptions,
): InstalledCollection | string {
  const files = new Folder(root);
  if (!readStats(files.root)) return 'it is not installed';
  const layout = readLayout(files);
  const history = readTreeHistory(files, layout, versions);
  if (!history) return 'it has no changelogs/changelog.yaml';
  const atTag = openClone(files, layout.tagTemplate, git);
  const historyAtTag: HistoryAtTag = (version) => {
    const tagged = atTag?.(version) ?? 'the collection is not a git clone';
    if (typeof tagged === 'string') return tagged;
    const older = unlessFailed(() =>
      readTreeHistory(tagged.tree, layout, versions, `@${tagged.tag}`),
    );
    return older ?? `the history at the tag of ${version} cannot be read`;
  };
  return { name, files, versions, history, sections: layout.sections, atTag, historyAtTag };
}
