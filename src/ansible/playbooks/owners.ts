import path from 'node:path';
import { isProblem } from '../../base/problem.js';
import { listTexts } from '../../collector/specs/parse-options.js';
import { readSource } from '../../files/folder.js';
import { getText, getValue, type YamlNode } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import { listEntries } from './list-files.js';
import type { OwnCollection } from './own-collection.js';

/** A file that cannot be read is reported when it is searched for uses itself. */
function readRoot(folder: string, name: string, needed: string): YamlNode | undefined {
  const file = readSource(path.join(folder, name));
  const root = file && !isProblem(file) && file.text.includes(needed) ? parseYaml(file) : undefined;
  return isProblem(root) ? undefined : root;
}

function readCollection(folder: string): OwnCollection | undefined {
  const manifest =
    readRoot(folder, 'galaxy.yml', 'namespace') ??
    getValue(readRoot(folder, 'MANIFEST.json', 'namespace'), 'collection_info');
  const declared = ['namespace', 'name'].flatMap((key) => getText(getValue(manifest, key)) ?? []);
  const [above, ...placed] = folder.split(path.sep).slice(-3);
  const parts = above === 'ansible_collections' ? placed : declared;
  if (parts.length !== 2) return undefined;
  const modules = ['plugins/modules', 'plugins/action']
    .flatMap((each) => listEntries(path.join(folder, each)))
    .map(({ name }) => path.parse(name).name);
  return { name: parts.join('.'), root: folder, modules: new Set(modules) };
}

/** Knows the collection and the role around a file, and reads each once. */
export class Owners {
  readonly #collections = new Map<string, OwnCollection | undefined>();
  readonly #roles = new Map<string, string[]>();

  findCollection(folder: string): OwnCollection | undefined {
    if (!this.#collections.has(folder)) {
      const parent = path.dirname(folder);
      const found =
        parent === folder ? undefined : (readCollection(folder) ?? this.findCollection(parent));
      this.#collections.set(folder, found);
    }
    return this.#collections.get(folder);
  }

  /** The `collections:` of a role's meta file. */
  listRoleCollections(role: string): string[] {
    let listed = this.#roles.get(role);
    if (!listed) {
      listed = ['meta/main.yml', 'meta/main.yaml'].flatMap((name) =>
        listTexts(getValue(readRoot(role, name, 'collections'), 'collections')),
      );
      this.#roles.set(role, listed);
    }
    return listed;
  }
}
