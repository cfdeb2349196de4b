import { groupBy } from '../../base/order.js';
import { readLeniently } from '../../files/tree.js';
import { OBJECT_TYPES, PLUGIN_TYPES } from '../../model/plugin-types.js';
import { ROLE_FILES } from '../collect.js';
import { listDocumentedFiles } from '../documented-files.js';
import { pluginFolders, type PluginTree, toPluginName } from '../layout.js';
import { type FolderListing, listTree, listVisibleEntries } from '../listing.js';
import { PLAYBOOK } from '../names.js';
import { readJinjaTable } from '../python/jinja-names.js';

export const OFFERED_TYPES = [...PLUGIN_TYPES, ...OBJECT_TYPES];

/** Something that a playbook can name, documented or not. */
export interface OfferedPlugin {
  type: string;
  /** With its folders, joined by dots. */
  name: string;
  /** From the root. The first that holds documentation counts. */
  files: string[];
  /** A symbolic link to another plugin. */
  isAlias: boolean;
}

export interface OfferedOfType {
  byName: Map<string, OfferedPlugin>;
  /** Whether code that computes its names may offer one that is not listed. */
  mayHide: (name: string) => boolean;
}

export function isNamedByCode(type: string): type is 'filter' | 'test' {
  return type === 'filter' || type === 'test';
}

function listByFile({ kind }: PluginTree, type: string, listing: FolderListing): OfferedPlugin[] {
  const { folder, parents, files } = listing;
  const documented = new Set(listDocumentedFiles(type, files));
  const relevant = files.filter(({ name }) => documented.has(name) || /\.(?:py|ps1)$/.test(name));
  return [...groupBy(relevant, ({ name }) => toPluginName(kind, type, name))].flatMap(
    ([name, entries]) =>
      name === undefined
        ? []
        : {
            type,
            name: [...parents, name].join('.'),
            files: entries.map((entry) => `${folder}/${entry.name}`),
            isAlias: entries.every((entry) => entry.isSymbolicLink()),
          },
  );
}

function listByCode(
  tree: PluginTree,
  type: 'filter' | 'test',
  listings: FolderListing[],
): OfferedOfType {
  const byName = new Map<string, OfferedPlugin>();
  const texts: string[] = [];
  let computesNames = false;
  for (const { folder, parents, files } of listings) {
    const fileNames = files.map(({ name }) => name);
    const add = (name: string, code: string[]): void => {
      const sidecars = [`${name}.yml`, `${name}.yaml`].filter((one) => fileNames.includes(one));
      const dotted = [...parents, name].join('.');
      const paths = [...sidecars, ...code].map((file) => `${folder}/${file}`);
      if (!byName.has(dotted)) {
        byName.set(dotted, { type, name: dotted, files: paths, isAlias: false });
      }
    };
    const codeFiles = fileNames.filter((name) => name.endsWith('.py'));
    tree.files.prefetch(fileNames.map((name) => `${folder}/${name}`));
    const computing: string[] = [];
    for (const file of codeFiles) {
      const { text } = readLeniently(tree.files, `${folder}/${file}`);
      if (!/(?:Filter|Test)Module/.test(text)) continue;
      const { names, mayHoldMore } = readJinjaTable(text, type);
      for (const name of names) add(name, [file]);
      if (names.length === 0) computing.push(file);
      if (mayHoldMore) texts.push(text);
    }
    computesNames ||= computing.length > 0;
    for (const file of computing) {
      const isDocumented = /^DOCUMENTATION\b/m.test(
        readLeniently(tree.files, `${folder}/${file}`).text,
      );
      if (isDocumented) add(file.slice(0, -'.py'.length), [file]);
    }
    // Beside code that computes its names, a sidecar is the best witness of one.
    const sidecars = computing.length > 0 ? fileNames.filter((name) => /\.ya?ml$/.test(name)) : [];
    for (const file of sidecars) add(file.replace(/\.\w+$/, ''), []);
  }
  const isSpelledOut = (name: string): boolean =>
    texts.some((text) => text.includes(`'${name}'`) || text.includes(`"${name}"`));
  return { byName, mayHide: (name) => computesNames || isSpelledOut(name) };
}

export function describeRole(name: string, folder = name): OfferedPlugin {
  const files = ROLE_FILES.map((file) => `roles/${folder}/meta/${file}`);
  return { type: 'role', name, files, isAlias: false };
}

function listObjects({ files }: PluginTree, type: string): OfferedPlugin[] {
  return listVisibleEntries(files, `${type}s`).flatMap((entry) => {
    const isAlias = entry.isSymbolicLink();
    if (type === 'playbook') {
      const name = PLAYBOOK.exec(entry.name)?.[1];
      return name === undefined ? [] : { type, name, files: [`playbooks/${entry.name}`], isAlias };
    }
    return entry.isFile() ? [] : { ...describeRole(entry.name), isAlias };
  });
}

/** Lists folders, and opens only the code of filters and tests. */
export function listOffered(tree: PluginTree, type: string): OfferedOfType {
  const isObject = OBJECT_TYPES.includes(type);
  const folders = isObject ? [] : pluginFolders(tree.kind, [type]);
  const listings = folders.flatMap(({ folder }) => listTree(tree.files, folder));
  if (isNamedByCode(type)) return listByCode(tree, type, listings);
  const all = isObject
    ? listObjects(tree, type)
    : listings.flatMap((listing) => listByFile(tree, type, listing));
  return { byName: new Map(all.map((one) => [one.name, one])), mayHide: () => false };
}
