// The fragments that wait in another tool's folder, as a branch from before the import brings them.
// The importers are too heavy for `lint`, so this goes by the usual places and names.

import path from 'node:path';
import { unlessFailed } from '../../base/attempt.js';
import type { SourceFile } from '../../base/source.js';
import { escapeRegExp } from '../../base/text.js';
import { Folder, readStats } from '../../files/folder.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { findMeaning } from '../../model/section-meanings.js';
import { hasYamlExtension } from '../../project/fragments/fragments.js';
import { readManifest } from '../../project/manifests/read-manifest.js';
import { listFoldersUpward } from '../../project/packages/folders.js';
import { fragmentsFolder, isBareRoot, type Project } from '../../project/project.js';
import { getItems, getText, getValue } from '../../yaml/node.js';
import { parseLeniently } from '../../yaml/read/parse-yaml.js';

export interface ForeignFragment {
  file: SourceFile;
  /** The folder in which `import` finds it. */
  top: string;
  /** For a changeset, the package that it names. */
  name?: string;
}

/** `12.bugfix.md`, `+words.feature` and `12.doc.1.rst`, where the middle is a kind of change. */
const TYPED_NAME = /^.+?\.([a-z]+)(?:\.\d+)?(?:\.(?:md|rst|txt))?$/;
const NO_FRAGMENT = /^(?:\.|_?(?:readme|template|example|sample)(?:\.|$))/i;
const SCRIV_NAME = /^\d{8}_\d{6}.*\.(?:md|rst)$/;
/** These may hold anything, so only a name that starts with an issue or a `+` counts in them. */
const COMMON_FOLDER = /^(?:changes|changelog|news)$/i;
const FRONT_MATTER = /^\s*---[^]*?[\r\n]---/;

export function hasTypedName({ config }: Project, name: string): boolean {
  const type = TYPED_NAME.exec(name)?.[1] ?? '';
  return type === 'misc' || findMeaning(type) !== undefined || config.sections.titles.has(type);
}

function readFiles(tree: Tree, folder: string, isWanted: (name: string) => boolean): SourceFile[] {
  return (unlessFailed(() => tree.list(path.join(tree.root, folder))) ?? [])
    .filter(
      (entry) => !entry.isDirectory() && !NO_FRAGMENT.test(entry.name) && isWanted(entry.name),
    )
    .map(({ name }) => readLeniently(tree, path.join(folder, name)));
}

/** The changesets that ask for a bump of a package. */
export function keepBumping(changesets: readonly SourceFile[], name: string): SourceFile[] {
  const bump = new RegExp(
    `(?:^|[\\s{,])["']?${escapeRegExp(name)}["']?\\s*:\\s*["']?(?:major|minor|patch)`,
  );
  return changesets.filter(({ text }) => bump.test(FRONT_MATTER.exec(text)?.[0] ?? ''));
}

function findChangesets(project: Project, tree: Tree): ForeignFragment[] {
  const read = (folder: string): SourceFile[] =>
    readFiles(tree, folder, (name) => name.endsWith('.md'));
  const [fresh, early] = [read('.changeset'), read('.changeset/pre')];
  if (fresh.length + early.length === 0) return [];
  const name = unlessFailed(() => readManifest(project.tree, project.ecosystem.manifests))?.name;
  if (name === undefined) return [];
  const pre = parseLeniently(readLeniently(tree, '.changeset/pre.json'));
  const held = new Set(getItems(getValue(pre, 'changesets')).map((item) => `${getText(item)}.md`));
  const pending =
    getText(getValue(pre, 'mode')) === 'pre'
      ? fresh.filter((file) => !held.has(path.basename(file.path)))
      : [...fresh, ...early];
  return keepBumping(pending, name).map((file) => ({ file, top: tree.root, name }));
}

/** One folder serves all of changie's projects, and each change names its own. */
function findChangieChanges({ root }: Project, tree: Tree): ForeignFragment[] {
  const files = readFiles(tree, '.changes/unreleased', hasYamlExtension);
  if (files.length === 0) return [];
  const projects = ['.changie.yaml', '.changie.yml'].flatMap((name) =>
    getItems(getValue(parseLeniently(readLeniently(tree, name)), 'projects')),
  );
  const isOwn = (key: string | undefined): boolean => {
    if (!key) return tree.root === root;
    const settings = projects.find((one) => getText(getValue(one, 'key')) === key);
    const changelog = getText(getValue(settings, 'changelog'));
    return changelog === undefined
      ? path.basename(root) === key
      : path.dirname(path.resolve(tree.root, changelog)) === root;
  };
  return files
    .filter((file) => {
      const change = parseLeniently(file);
      const isChange = ['kind', 'body'].some((key) => getValue(change, key));
      return isChange && isOwn(getText(getValue(change, 'project')));
    })
    .map((file) => ({ file, top: tree.root }));
}

/** The folders that the settings of towncrier or scriv name, while those are still there. */
function listConfiguredFolders(tree: Tree, names: readonly string[]): string[] {
  const table = /^\[(?:tool\.)?(?:towncrier|scriv)\][^\n]*\n((?:(?!\[)[^\n]*\n?){0,100})/m;
  return ['towncrier.toml', 'pyproject.toml', 'setup.cfg', 'tox.ini']
    .filter((name) => names.includes(name))
    .flatMap((name) => {
      const settings = table.exec(readLeniently(tree, name).text)?.[1] ?? '';
      return /^ *(?:fragment_)?directory *= *["']?([\w./-]+)/m.exec(settings)?.[1] ?? [];
    });
}

/** Those of towncrier and scriv, which lie inside the project. */
function findTextFragments(project: Project): ForeignFragment[] {
  const { tree, root } = project;
  const names = tree.list(root).map(({ name }) => name);
  const sources = names.includes('src')
    ? unlessFailed(() => tree.list(path.join(root, 'src')))
    : [];
  const inPackages = names.some((name) =>
    /^(?:pyproject\.toml|setup\.py|towncrier\.toml)$/.test(name),
  )
    ? [...names, ...(sources ?? []).map(({ name }) => `src/${name}`)]
        .map((folder) => `${folder}/newsfragments`)
        .filter((folder) => readStats(path.join(root, folder)))
        // A folder with a manifest is another project.
        .filter((folder) => !readStats(path.join(root, folder, '../pyproject.toml')))
    : [];
  const sure = [
    ...names.filter((name) => name === 'newsfragments' || name === 'changelog.d'),
    ...inPackages,
    ...listConfiguredFolders(tree, names),
  ].map((folder) => path.join(folder, '.').replace(/[/\\]$/, ''));
  const isFragment = (folder: string, name: string): boolean =>
    sure.includes(folder)
      ? hasTypedName(project, name) || SCRIV_NAME.test(name)
      : hasTypedName(project, name) && /^(?:\d+\.|\+)/.test(name);
  return [...new Set([...sure, ...names.filter((name) => COMMON_FOLDER.test(name))])]
    .filter((folder) => path.join(root, folder) !== fragmentsFolder(project))
    .flatMap((folder) => readFiles(tree, folder, (name) => isFragment(folder, name)))
    .map((file) => ({ file, top: root }));
}

/** Only those that are meant for this project: the tool may still serve others. */
export function findOldFragments(project: Project): ForeignFragment[] {
  if (!project.config.source.settings.is_other_project || isBareRoot(project)) return [];
  const above = listFoldersUpward(project.root);
  const findTrees = (marker: string): Tree[] =>
    above.filter((top) => readStats(path.join(top, marker))).map((top) => new Folder(top));
  return [
    ...findTrees('.changeset').flatMap((tree) => findChangesets(project, tree)),
    ...findTrees('.changes').flatMap((tree) => findChangieChanges(project, tree)),
    ...findTextFragments(project),
  ];
}
