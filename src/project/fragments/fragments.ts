import path from 'node:path';
import { FraglogError } from '../../base/failure.js';
import { LIMITS } from '../../base/limits.js';
import { FILE_START, isProblem, makeProblem, type Problem } from '../../base/problem.js';
import { mapWithProgress } from '../../base/progress.js';
import { makeSource, type SourceFile } from '../../base/source.js';
import { unreadableFileRule } from '../../files/file-rules.js';
import { type Changes, type NewItem, noChanges } from '../../model/changes.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import {
  getItems,
  getPairs,
  getText,
  getValue,
  isString,
  shadowedPairs,
  type YamlNode,
} from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import type { Config } from '../config/config.js';
import { archiveFolder, fragmentsFolder, type Project } from '../project.js';

/** A fragment file. It has either `root`, or the `problem` that kept it from being read. */
export interface Fragment {
  /** The file name, as the history lists it. */
  name: string;
  file: SourceFile;
  root?: YamlNode;
  problem?: Problem;
}

export function hasYamlExtension(name: string): boolean {
  return /\.ya?ml$/i.test(name);
}

/** Whether a file of this name in the fragments folder is a fragment. */
export function isFragmentName(config: Config, name: string): boolean {
  return !name.startsWith('.') && (!config.onlyYamlExtensions || hasYamlExtension(name));
}

/** `read` is what `Folder.read` or `readSource` gave for the path. */
export function parseFragment(file: string, read: SourceFile | Problem | undefined): Fragment {
  const name = path.basename(file);
  const source =
    read ??
    makeProblem(
      unreadableFileRule,
      makeSource(file),
      FILE_START,
      'there is no such file; check the path or link',
    );
  if (isProblem(source)) return { name, file: source.file, problem: source };
  const root = parseYaml(source);
  return isProblem(root) ? { name, file: source, problem: root } : { name, file: source, root };
}

export function readFragment(project: Project, file: string): Fragment {
  return parseFragment(file, project.tree.read(file, project.config.markup.maxFragmentBytes));
}

/** The fragments in the fragments folder, in code-point order. */
export function readFragments(project: Project): Fragment[] {
  const folder = fragmentsFolder(project);
  const entries = project.tree
    .list(folder)
    .filter((entry) => isFragmentName(project.config, entry.name));
  if (entries.length > LIMITS.fragments) {
    const limit = LIMITS.fragments.toLocaleString('en-US');
    throw new FraglogError(
      `${folder} has more than the limit of ${limit} fragments; move released ones to an archive`,
    );
  }
  const files = entries.filter(
    (entry) => entry.isFile() || project.tree.inspect(path.join(folder, entry.name)) !== 'folder',
  );
  return mapWithProgress('Reading fragments', files, (entry) => {
    const file = folder + path.sep + entry.name;
    return entry.isFile()
      ? parseFragment(file, project.tree.readListed(file, project.config.markup.maxFragmentBytes))
      : readFragment(project, file);
  });
}

/** A fragment that a release lists, from wherever it is kept. */
export function readReleasedFragment(
  project: Project,
  version: string,
  name: string,
): Fragment | undefined {
  if (name !== path.basename(name)) return undefined;
  // An archive comes first: a pending fragment may have taken the name since.
  const file = [archiveFolder(project, version), fragmentsFolder(project)]
    .flatMap((folder) => (folder === undefined ? [] : path.join(folder, name)))
    .find((candidate) => project.tree.inspect(candidate));
  return file === undefined ? undefined : readFragment(project, file);
}

/**
 * What an `add plugin.TYPE` or `add object.TYPE` section announces; undefined for any other name.
 */
export function parseAddSection(section: string): Pick<NewItem, 'group' | 'type'> | undefined {
  const [, kind, type = ''] = /^add (plugin|object)\.(\w+)$/.exec(section) ?? [];
  if (kind === 'object') {
    return OBJECT_TYPES.includes(type) ? { group: 'objects', type } : undefined;
  }
  return PLUGIN_TYPES.includes(type)
    ? { group: type === 'module' ? 'modules' : 'plugins', type }
    : undefined;
}

function isWholeSection({ sections }: Config, section: string, value: YamlNode): boolean {
  if (section === sections.trivial) return true;
  if (section === sections.summary) return isString(value);
  if (value.kind !== 'list') return false;
  if (sections.titles.has(section)) return value.items.every(isString);
  const isItem = (item: YamlNode): boolean =>
    isString(getValue(item, 'name')) && isString(getValue(item, 'description'));
  return parseAddSection(section) !== undefined && value.items.every(isItem);
}

/** Whether `extractChanges` passes nothing over. */
export function isWhole(config: Config, { root }: Fragment): boolean {
  if (root?.kind !== 'map' || shadowedPairs(root).length > 0) return false;
  return [...getPairs(root)].every(([section, { value }]) =>
    isWholeSection(config, section, value),
  );
}

/**
 * What a fragment brings to a release. Parts that are not valid are passed over: the validator
 * reports those.
 */
export function extractChanges(config: Config, fragment: Fragment): Changes {
  const { toRst } = config.markup;
  const changes = noChanges();
  for (const [section, { value }] of getPairs(fragment.root)) {
    const added = parseAddSection(section);
    if (section === config.sections.summary && isString(value)) {
      changes.summary = toRst(value.text);
    } else if (config.sections.titles.has(section)) {
      if (section === config.sections.trivial || value.kind !== 'list') continue;
      const entries = value.items.filter(isString).map(({ text }) => toRst(text));
      changes.entries.set(section, entries);
    } else if (added) {
      for (const item of getItems(value)) {
        const name = getText(getValue(item, 'name'));
        const description = getText(getValue(item, 'description'));
        const namespace = getText(getValue(item, 'namespace'));
        if (name === undefined || description === undefined) continue;
        const folders = added.group === 'modules' ? (namespace ?? '') : null;
        changes.newItems.push({
          ...added,
          name,
          namespace: folders,
          description: toRst(description),
        });
      }
    }
  }
  return changes;
}
