import path from 'node:path';
import { byCodePoint } from '../../base/order.js';
import { makeSource } from '../../base/source.js';
import { Folder } from '../../files/folder.js';
import { relativePath } from '../../files/paths.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { chooseFormatName } from '../../generator/existing/changelog-name.js';
import { findFolders } from '../../project/packages/folders.js';
import { findIssueUrl } from '../entry-text.js';
import type { Kind, OldProject } from '../importer.js';
import { OldSettings, readToolTable, toHeadingForm } from '../old-settings.js';

const DEFAULT_KINDS: readonly Kind[] = [
  { name: 'feature', title: 'Features' },
  { name: 'bugfix', title: 'Bugfixes' },
  { name: 'doc', title: 'Improved Documentation' },
  { name: 'removal', title: 'Deprecations and Removals' },
  { name: 'misc', title: 'Misc', isHidden: true },
];
const USUAL_FOLDER = 'newsfragments';

function capitalize(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();
}

function readKind(table: OldSettings, name: string): Kind {
  return {
    name,
    title: table.text('name') ?? capitalize(name),
    isHidden: table.flag('showcontent') === false,
  };
}

function readKinds(settings: OldSettings): Kind[] {
  const tables = settings.child('fragment');
  const kinds = [
    ...tables.keys.sort(byCodePoint).map((name) => readKind(tables.child(name), name)),
    ...settings
      .children('type')
      .map((table) =>
        readKind(table, table.text('directory') ?? table.text('name')?.toLowerCase() ?? ''),
      ),
  ];
  return kinds.length > 0 ? kinds : [...DEFAULT_KINDS];
}

function readHeading(settings: OldSettings): string | undefined {
  const title = settings.peek('title_format');
  const named = settings.text('name') ?? settings.text('package');
  const format =
    typeof title === 'string' && title !== '' ? title : '{name} {version} ({project_date})';
  return toHeadingForm(
    format.replaceAll('{project_date}', '{date}').replaceAll('{name}', () => named ?? ''),
  );
}

/** A template of the project's own may be what makes the links. */
function readTemplate(tree: Tree, settings: OldSettings): string {
  const template = settings.text('template');
  return template && !/[:\0]/.test(template) ? readLeniently(tree, template).text : '';
}

/** Empty where it would give the bare number. */
export function readIssueFormat(tree: Tree, settings: OldSettings): string {
  const format = settings.text('issue_format') ?? '';
  if (format !== '' && format !== '{issue}') return format;
  return readTemplate(tree, settings).includes(':issue:`') ? ':issue:`{issue}`' : '';
}

function readIssueUrl(tree: Tree, settings: OldSettings): string | undefined {
  const format = readIssueFormat(tree, settings);
  const own = readTemplate(tree, settings);
  return (
    findIssueUrl(format, /\{issue\}/g) ??
    findIssueUrl(own, /\{\{[^{}]{0,40}(?:issue|value|ticket)[^{}]{0,40}\}\}/g)
  );
}

/** As fraglog's `issue_format` would have it. A definition of a link is no such format. */
function toLinkFormat(format: string, url: string | undefined): string | undefined {
  const numbered = format.replaceAll('{issue}', '{number}');
  const own = url === undefined ? numbered : numbered.replace(url, '{url}');
  const isUsable = url === undefined ? own.includes('{number}') : /\{url\}|:`/.test(own);
  return isUsable && !/^\[.*\]:|^\[[^\]]*\]$/.test(own) ? own : undefined;
}

export function describeProject(tree: Tree, root: string, settings: OldSettings): OldProject {
  const written = settings.text('filename') ?? 'NEWS.rst';
  const format = chooseFormatName(written);
  const isOneFile = settings.flag('single_file') !== false;
  const changelog = isOneFile ? written : `CHANGELOG.${format}`;
  const heading = readHeading(settings);
  const issueUrl = readIssueUrl(tree, settings);
  return {
    root,
    changelog: relativePath(root, settings.resolve(new Folder(root), 'filename', changelog)),
    format,
    markup: format,
    kinds: readKinds(settings),
    heading,
    lookNotes: heading ? [] : [settings.noteLook('title_format')],
    marker: settings.text('start_string') ?? 'towncrier release notes start',
    issueUrl,
    issueFormat: toLinkFormat(readIssueFormat(tree, settings), issueUrl),
  };
}

function findPackageFolder(settings: OldSettings): string {
  return path.join(
    settings.text('package_dir') ?? '.',
    settings.text('package')?.replaceAll('.', '/') ?? '',
  );
}

/** From a project's root, each with the name of its section. */
export function listFolders(
  settings: OldSettings,
): { folder: string; section: string | undefined }[] {
  const directory = settings.text('directory');
  const home = findPackageFolder(settings);
  const tables = settings.children('section');
  return (tables.length > 0 ? tables : [undefined]).map((table) => {
    const below = table?.text('path') ?? '';
    const folder =
      directory === undefined ? path.join(home, below, USUAL_FOLDER) : path.join(directory, below);
    return { folder, section: table?.text('name') };
  });
}

/** The folders in which towncrier looks under other settings, or did in other versions. */
export function listOtherFolders(settings: OldSettings): string[] {
  const own = listFolders(settings).map(({ folder }) => path.join(folder, '.'));
  const usual = [USUAL_FOLDER, path.join(findPackageFolder(settings), USUAL_FOLDER)];
  return [...new Set(usual)]
    .filter((folder) => !own.includes(folder))
    .map((folder) => folder.replaceAll(path.sep, '/'));
}

/** With `--dir`, one file of settings serves several projects below it. */
export function listRoots(tree: Tree, settings: OldSettings): string[] {
  const hasFragments = (root: string): boolean =>
    listFolders(settings).some(({ folder }) => tree.inspect(path.join(root, folder)) === 'folder');
  if (hasFragments(tree.root)) return [tree.root];
  const below = findFolders(tree, ['*', '*/*'], settings.text('filename') ?? 'NEWS.rst').filter(
    hasFragments,
  );
  return below.length > 0 ? below : [tree.root];
}

export function readSettings(tree: Tree): OldSettings | undefined {
  const written =
    readToolTable(tree, 'towncrier.toml', 'towncrier') ??
    readToolTable(tree, 'pyproject.toml', 'towncrier');
  const folder = path.join(tree.root, USUAL_FOLDER);
  return (
    written ??
    (tree.inspect(folder) === 'folder' ? new OldSettings(makeSource(folder), {}) : undefined)
  );
}
