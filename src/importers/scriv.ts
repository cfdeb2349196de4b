import path from 'node:path';
import { parseIni } from '../base/ini.js';
import type { SourceFile } from '../base/source.js';
import { isWithin, relativePath } from '../files/paths.js';
import { readLeniently, type Tree } from '../files/tree.js';
import { chooseFormatName } from '../generator/existing/changelog-name.js';
import { findAssignedVersion, type VersionFile } from '../project/manifests/python-version.js';
import { prependGroup } from './entry-text.js';
import {
  type Importer,
  type OldEntry,
  type OldFragment,
  type OldProject,
  type OldToolData,
  requireKind,
  startFindings,
} from './importer.js';
import { dropExtension, listOldNames, readOldFile } from './old-files.js';
import {
  makeNameMatcher,
  OldSettings,
  readSettingsFile,
  readToolTable,
  toHeadingForm,
} from './old-settings.js';
import { getSyntax, splitEntries } from './split-entries.js';

const USUAL_FOLDER = 'changelog.d';
const USUAL_CATEGORIES = 'Removed, Added, Changed, Deprecated, Fixed, Security';

function readIniTable(tree: Tree, relative: string): OldSettings | undefined {
  const file = readSettingsFile(tree, relative);
  const start = file?.text.search(/^\[(?:tool\.)?scriv\]/m) ?? -1;
  if (!file || start < 0) return undefined;
  const pairs = Array.from(parseIni(file.text)).flatMap(([key, { value }]) => {
    const name = /^(?:tool\.)?scriv\.(\w+)$/.exec(key)?.[1];
    return name === undefined ? [] : [[name, value.trim()]];
  });
  return new OldSettings(file, Object.fromEntries(pairs), start);
}

/** scriv reads several files, and the last one that has a setting wins. */
class Cascade {
  readonly tables: OldSettings[];
  readonly folder: string;

  constructor(private readonly tree: Tree) {
    const first = [
      readIniTable(tree, 'setup.cfg'),
      readIniTable(tree, 'tox.ini'),
      readToolTable(tree, 'pyproject.toml', 'scriv'),
    ];
    this.tables = first.filter((table) => table !== undefined);
    const own = readIniTable(
      tree,
      path.join(this.resolve('fragment_directory', USUAL_FOLDER), 'scriv.ini'),
    );
    if (own) this.tables.push(own);
    this.folder = this.resolve('fragment_directory', USUAL_FOLDER);
  }

  findTable(key: string): OldSettings | undefined {
    return this.tables.findLast((table) => table.peek(key) !== undefined);
  }

  text(key: string): string | undefined {
    const table = this.findTable(key);
    const written = Array.isArray(table?.peek(key))
      ? table.texts(key)?.join('\n')
      : table?.text(key);
    const value =
      key === 'format'
        ? written
        : written?.replaceAll('${config:format}', this.text('format') ?? 'rst');
    const name = /^file:\s*([^\0]+)$/.exec(value ?? '')?.[1];
    if (name === undefined || key === 'fragment_directory') return value;
    const places = [path.join(relativePath(this.tree.root, this.folder), name), name];
    return places.map((place) => readLeniently(this.tree, place).text).find(Boolean);
  }

  resolve(key: string, usual: string): string {
    const relative = this.text(key) || usual;
    return (
      this.findTable(key)?.resolve(this.tree, key, relative) ?? path.join(this.tree.root, relative)
    );
  }
}

/** Only a title of the version and the day has a counterpart. */
function readHeading(settings: Cascade): string | undefined {
  const template =
    settings.text('entry_title_template') ?? '{{ version }} — {{ date.strftime("%Y-%m-%d") }}';
  return toHeadingForm(
    template
      .replace(/\{%-?\s*(?:if version|endif)\s*-?%\}/g, '')
      .replace(/\{\{\s*version\s*\}\}/g, '{version}')
      .replace(/\{\{\s*date\.strftime\(["']%Y-%m-%d["']\)\s*\}\}/g, '{date}'),
  );
}

/** `version = literal: pkg/__init__.py: __version__` */
function readVersionFiles(tree: Tree, settings: Cascade): VersionFile[] {
  const [, file, name] =
    /^literal:\s*([^:\0]+\.py)\s*:\s*(\w+)$/.exec(settings.text('version') ?? '') ?? [];
  if (file === undefined || name === undefined) return [];
  return [findAssignedVersion(tree, file, name) ?? []].flat();
}

function describeProject(tree: Tree, settings: Cascade): OldProject {
  const format = settings.findTable('format')?.choice('format', ['md', 'rst']) ?? 'rst';
  const key = settings.findTable('changelog') ? 'changelog' : 'output_file';
  const heading = readHeading(settings);
  const lost = heading ? undefined : settings.findTable('entry_title_template');
  const project: OldProject = {
    root: tree.root,
    changelog: relativePath(tree.root, settings.resolve(key, `CHANGELOG.${format}`)),
    format,
    markup: format,
    kinds: [],
    heading,
    lookNotes: lost ? [lost.noteLook('entry_title_template')] : [],
    marker: settings.text('start_marker') ?? settings.text('insert_marker') ?? 'scriv-insert-here',
    versionFiles: readVersionFiles(tree, settings),
  };
  const categories = settings.text('categories') ?? USUAL_CATEGORIES;
  const titles = categories
    .split(categories.includes('\n') ? /,?\s*\n/ : ',')
    .map((title) => title.trim())
    .filter(Boolean);
  for (const title of titles.length > 0 ? titles : ['']) requireKind(project, title);
  return project;
}

/** Its comments are scriv's hints, which scriv drops too. */
function readFragment(file: SourceFile, project: OldProject): OldFragment {
  const { text } = file;
  const markup = chooseFormatName(file.path);
  const options = { isMarkdown: markup === 'md', keepsTargets: true };
  const headings = getSyntax(markup)
    .findHeadings(text)
    .filter((heading) => !heading.text.startsWith('..'));
  const entries = splitEntries(text, { start: 0, end: text.length }, headings, options).flatMap(
    ({ titles: [title = '', ...below], pieces }) =>
      pieces
        .filter((piece) => piece.text !== '')
        .map(({ text: words, start }): OldEntry => ({
          project,
          kind: requireKind(project, title),
          text: prependGroup(below.join(': '), words, markup),
          ...(markup !== project.format && { markup }),
          file,
          start,
        })),
  );
  return { stem: dropExtension(path.basename(file.path)), entries, files: [file] };
}

function readScriv(tree: Tree): OldToolData | undefined {
  const settings = new Cascade(tree);
  const isSkipped = makeNameMatcher([settings.text('skip_fragments') ?? '']);
  const names = listOldNames(tree, settings.folder).filter(
    (name) => /\.(?:md|rst)$/.test(name) && !isSkipped(name),
  );
  // Without settings, only the day and time that scriv names its files by tell whose folder it is.
  const hasSigns = (): boolean =>
    names.some((name) => /^\d{8}_\d{6}/.test(name)) ||
    readLeniently(tree, 'CHANGELOG.rst').text.includes('scriv-insert-here');
  if (settings.tables.length === 0 && !hasSigns()) return undefined;
  const project = describeProject(tree, settings);
  const findings = startFindings(project);
  for (const name of names) {
    const file = readOldFile(tree, path.join(settings.folder, name), findings);
    if (file) findings.fragments.push(readFragment(file, project));
  }
  const elsewhere = settings.tables.filter(({ file }) => !isWithin(settings.folder, file.path));
  findings.leftovers.push(
    ...elsewhere.map(({ file }) => ({ file: file.path, what: "scriv's settings" })),
    { file: settings.folder, what: "scriv's folder" },
  );
  return findings;
}

export const scriv: Importer = { name: 'scriv', read: readScriv };
