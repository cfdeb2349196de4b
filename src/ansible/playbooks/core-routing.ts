import path from 'node:path';
import { orFail } from '../../base/failure.js';
import { RUNTIME_FILES } from '../../collector/routing.js';
import { readSource } from '../../files/folder.js';
import { getPairs, getText, getValue, type YamlNode } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';

export const CORE_ROUTING_FILE = RUNTIME_FILES.builtin;

export interface CoreRouting {
  /** The first full name outside ansible-core to which a short name is redirected. */
  follow(type: string, name: string): string | undefined;
}

const CORE_PREFIX = /^ansible\.(?:builtin|legacy)\./;

/** `ansible.builtin.copy` as `copy`. Any other name stays. */
export function dropCorePrefix(name: string): string {
  return name.replace(CORE_PREFIX, '');
}

/** A module util's Python path as `namespace.collection.path`. Any other name stays. */
export function nameModuleUtil(pythonPath: string): string {
  return pythonPath
    .replace(/^ansible\.module_utils\./, 'ansible.builtin.')
    .replace(/^ansible_collections\.(\w+\.\w+)\.plugins\.module_utils\./, '$1.');
}

function listRedirects(entries: YamlNode | undefined): [string, string][] {
  return [...getPairs(entries)].flatMap(([name, { value }]): [string, string][] => {
    const target = getText(getValue(value, 'redirect'));
    return target ? [[name, nameModuleUtil(target)]] : [];
  });
}

function tabulateRedirects(root: YamlNode): Map<string, string> {
  const redirects = new Map<string, string>();
  for (const [pythonPath, target] of listRedirects(getValue(root, 'import_redirection'))) {
    redirects.set(`module_utils ${dropCorePrefix(nameModuleUtil(pythonPath))}`, target);
  }
  for (const [section, { value }] of getPairs(getValue(root, 'plugin_routing'))) {
    const type = section === 'modules' ? 'module' : section;
    for (const [name, target] of listRedirects(value)) redirects.set(`${type} ${name}`, target);
  }
  return redirects;
}

/**
 * The routing under an `ansible` package folder. Undefined when it has none; a file that cannot be
 * read is a failure.
 */
export function readCoreRouting(folder: string): CoreRouting | undefined {
  const what = "ansible-core's routing";
  const file = orFail(readSource(path.join(folder, CORE_ROUTING_FILE)), what);
  if (!file) return undefined;
  const redirects = tabulateRedirects(orFail(parseYaml(file), what));
  const follow = (type: string, first: string): string | undefined => {
    const seen = new Set<string>();
    for (let name = first; !seen.has(name);) {
      seen.add(name);
      // A task may name an action plugin that has no module.
      const action = type === 'module' ? redirects.get(`action ${name}`) : undefined;
      const target = redirects.get(`${type} ${name}`) ?? action;
      if (target === undefined) break;
      name = dropCorePrefix(target);
      if (name === target && target.includes('.')) return target;
    }
    return undefined;
  };
  return { follow };
}
