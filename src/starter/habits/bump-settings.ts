import { FraglogError, orFail } from '../../base/failure.js';
import { parseIni } from '../../base/ini.js';
import type { Problem } from '../../base/problem.js';
import type { SourceFile } from '../../base/source.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { parseJson } from '../../project/manifests/json.js';
import { lookUp, parseToml } from '../../project/manifests/toml.js';
import { toValue } from '../../yaml/data.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { noteImport } from '../not-imported.js';

// The files that a project's own tool for bumping lists. Its patterns are never run.

export interface ListedFile {
  /** From the project's root, and perhaps a glob. */
  name: string;
  /** What the tool looks for there: a text, a pattern or a name. Empty for every mention. */
  search: string;
  settings: SourceFile;
}

type Listing = Omit<ListedFile, 'settings'>;

/** For each file of settings, the keys under which a tool lists files. */
const LISTS: Record<string, string[]> = {
  'pyproject.toml': [
    'tool.bumpversion.files',
    'tool.tbump.file',
    'tool.bumpver.file_patterns',
    'tool.commitizen.version_files',
    'tool.poetry_bumpversion.file',
    'tool.semantic_release.version_variable',
    'tool.semantic_release.version_variables',
    'tool.semantic_release.version_toml',
  ],
  '.bumpversion.toml': ['tool.bumpversion.files'],
  'tbump.toml': ['file'],
  'bumpver.toml': ['bumpver.file_patterns'],
  '.cz.toml': ['tool.commitizen.version_files'],
  '.cz.json': ['commitizen.version_files'],
  '.cz.yaml': ['commitizen.version_files'],
  'release.toml': ['pre-release-replacements'],
  'Cargo.toml': ['package.metadata.release.pre-release-replacements'],
  '.versionrc': ['bumpFiles'],
  '.versionrc.json': ['bumpFiles'],
  'release-please-config.json': ['extra-files'],
};
const INI_FILES = ['.bumpversion.cfg', 'setup.cfg'];
const INI_SECTION = /^\[bumpversion:(?:file|glob)(?: ?\(.*\))?:(.+)\]((?:[\r\n](?!\[).*)*)/gm;

function pickText(table: unknown, keys: readonly string[]): string | undefined {
  return keys.map((key) => lookUp(table, key)).find((value) => typeof value === 'string');
}

/** A list of `PATH:SEARCH` or of tables, or a table by path. */
function readListings(list: unknown): Listing[] {
  if (typeof list === 'string') {
    const [name = '', ...search] = list.split(':');
    return [{ name, search: search.join(':') }];
  }
  if (typeof list !== 'object' || list === null) return [];
  if (!Array.isArray(list)) {
    return Object.entries(list).flatMap(([name, value]) =>
      [value].flat().map((one: unknown) => ({
        name,
        search: typeof one === 'string' ? one : (pickText(one, ['search']) ?? ''),
      })),
    );
  }
  return list.flatMap((item: unknown) => {
    if (typeof item === 'string') return readListings(item);
    const name = pickText(item, ['filename', 'src', 'file', 'path', 'glob']);
    return name === undefined ? [] : { name, search: pickText(item, ['search']) ?? '' };
  });
}

/** Settings that cannot be read do not stop the work, and become one of the problems. */
function parseSettings(file: SourceFile, problems: Problem[]): unknown {
  try {
    if (file.path.endsWith('.toml')) return parseToml(file);
    return file.path.endsWith('.yaml')
      ? toValue(orFail(parseYaml(file), file.path))
      : parseJson(file);
  } catch (error) {
    if (!(error instanceof FraglogError)) throw error;
    const [cause] = error.causes;
    const message = `${(cause ?? error).message.replace(/;.*/, '')}; if these settings list files that --bump should update, put those under "version_files"`;
    return void problems.push(noteImport(file, cause?.range.start ?? 0, message));
  }
}

export function listBumpedFiles(tree: Tree, problems: Problem[]): ListedFile[] {
  const listed = Object.entries(LISTS).flatMap(([name, keys]) => {
    const settings = readLeniently(tree, name);
    const data = settings.text === '' ? undefined : parseSettings(settings, problems);
    return keys
      .flatMap((key) => readListings(lookUp(data, key)))
      .map((listing) => ({ ...listing, settings }));
  });
  const sections = INI_FILES.map((name) => readLeniently(tree, name)).flatMap((settings) =>
    Array.from(settings.text.matchAll(INI_SECTION), ([, name = '', body = '']) => ({
      name: name.trim(),
      search: parseIni(body).get('.search')?.value ?? '',
      settings,
    })),
  );
  return [...listed, ...sections];
}
