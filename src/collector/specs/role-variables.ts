import path from 'node:path';
import { isProblem, type Problem } from '../../base/problem.js';
import { escapeRegExp } from '../../base/text.js';
import { readLeniently, type Tree } from '../../files/tree.js';
import { toValue } from '../../yaml/data.js';
import { describe, getPairs, isNull, type YamlPair } from '../../yaml/node.js';
import { listTree } from '../listing.js';
import { unreadable } from '../unreadable.js';
import { readYamlFile } from '../yaml-file.js';
import { type Layer, makeYamlLayer } from './layers.js';
import { ROLE_FILE_ENDINGS } from './role-files.js';
import type { OptionSpec, OptionSpecs } from './spec.js';

const READING_FOLDERS = ['defaults', 'vars', 'tasks', 'handlers', 'templates'];

function listFilesBelow(files: Tree, top: string): string[] {
  return listTree(files, top).flatMap(({ folder, files: entries }) =>
    entries.map(({ name }) => `${folder}/${name}`),
  );
}

/** From the root: defaults/main.yml, or all that the folder defaults/main holds. */
export function listDefaultsFiles(files: Tree, role: string): string[] {
  for (const ending of ROLE_FILE_ENDINGS) {
    const relative = `roles/${role}/defaults/main${ending}`;
    const kind = files.inspect(path.join(files.root, relative));
    if (kind === 'file') return [relative];
    if (kind === 'folder') {
      const isData = (file: string): boolean => /\/[^./]+$|\.(?:ya?ml|json)$/.test(file);
      return listFilesBelow(files, relative).filter(isData).sort();
    }
  }
  return [];
}

/** The comment lines right above a variable, and the comment on its own line. */
function readComments(text: string, start: number): string {
  const above = text.slice(0, start).split('\n').slice(0, -1);
  const first = above.findLastIndex((line) => !line.startsWith('#')) + 1;
  const own = /^[^\n]*?\s(#.*)/.exec(text.slice(start).split('\n', 1).join(''))?.[1];
  return [...above.slice(first), own ?? '']
    .map((line) => line.replace(/^#+/, '').trim())
    .join(' ')
    .trim();
}

function parseVariable(layer: Layer, { key, value }: YamlPair): OptionSpec {
  const place = layer.place(key);
  return {
    name: key.text,
    aliases: [],
    type: undefined,
    elements: undefined,
    isRequired: false,
    default: toValue(value),
    choices: undefined,
    versionAdded: undefined,
    deprecated: undefined,
    deprecatedSources: [],
    listSources: () => [],
    readDescription: () => readComments(place.file.text, key.start),
    fragment: undefined,
    options: new Map(),
    locate: () => place,
  };
}

/** A role's defaults, as options. A leading underscore marks a variable as the role's own. */
export function readRoleVariables(files: Tree, role: string): OptionSpecs | Problem {
  const variables: OptionSpecs = new Map();
  for (const relative of listDefaultsFiles(files, role)) {
    const yaml = readYamlFile(files, path.join(files.root, relative));
    if (isProblem(yaml)) return unreadable(yaml);
    if (!yaml || isNull(yaml.root)) continue;
    const layer = makeYamlLayer(yaml.file, yaml.root);
    if (yaml.root.kind !== 'map') {
      const message = yaml.file.text.startsWith('$ANSIBLE_VAULT;')
        ? 'the file is encrypted with ansible-vault'
        : `this must be a mapping, not ${describe(yaml.root)}`;
      return unreadable({ ...layer.place(yaml.root), message });
    }
    for (const [name, pair] of getPairs(yaml.root)) {
      if (!name.startsWith('_')) variables.set(name, parseVariable(layer, pair));
    }
  }
  return variables;
}

/** The old variables that have only lost their default: the role's files still hold their names. */
export function listStillRead(
  files: Tree,
  role: string,
  old: OptionSpecs,
  now: OptionSpecs,
): OptionSpec[] {
  const missing = [...old.values()].filter(({ name }) => !now.has(name));
  if (missing.length === 0) return [];
  const paths = READING_FOLDERS.flatMap((name) => listFilesBelow(files, `roles/${role}/${name}`));
  files.prefetch(paths);
  const text = paths
    .map((file) => readLeniently(files, file).text.replace(/^[ \t]*#.*/gm, ''))
    .join('\n');
  // Followed by a colon, the name is a key, and `item.name` is another variable.
  return missing
    .filter(({ name }) => new RegExp(`(?<![\\w.])${escapeRegExp(name)}(?![\\w:])`).test(text))
    .map((variable) => ({ ...variable, default: null }));
}
