import type { Range } from '../../base/problem.js';
import { getItems, getPairs, isString, type YamlNode, type YamlPair } from '../../yaml/node.js';
import type { FileScan } from './file-scan.js';
import { isTemplated } from './jinja-tokens.js';
import { resolveName } from './resolve-name.js';

const NETWORK_OS = 'network OS';
const NETWORK_TYPES = ['cliconf', 'httpapi', 'netconf', 'terminal'];
const VARIABLE_TYPES = new Map([
  ['ansible_connection', 'connection'],
  ['ansible_become_method', 'become'],
  ['ansible_shell_type', 'shell'],
  ['ansible_facts_modules', 'module'],
  ['ansible_network_os', NETWORK_OS],
]);

/** Finds the name of any variable that chooses a plugin. */
export const PLUGIN_VARIABLE =
  /ansible_(?:connection|become_method|shell_type|facts_modules|network_os)\b/;

export function noteVariable(scan: FileScan, name: string, spelling: string, at: Range): void {
  const type = VARIABLE_TYPES.get(name);
  if (!type) return;
  if (type !== NETWORK_OS || isTemplated(spelling)) return scan.note(type, spelling, at);
  // One name stands for up to four plugins, of which a platform has only some.
  for (const each of NETWORK_TYPES) {
    const resolved = resolveName(scan.scope, each, spelling);
    if (resolved && scan.scope.names.has(each, resolved.plugin)) scan.note(each, spelling, at);
  }
}

export function scanVariablePairs(scan: FileScan, pairs: Map<string, YamlPair>): void {
  for (const [name, type] of VARIABLE_TYPES) {
    const value = pairs.get(name)?.value;
    for (const item of listValues(value).filter(isString)) {
      if (item.tag === '!vault') scan.noteNode(type, item);
      else noteVariable(scan, name, item.text.trim(), item);
    }
  }
}

/** Ansible takes a lone value for a list of one. */
export function listValues(node: YamlNode | undefined): YamlNode[] {
  return node && node.kind !== 'list' ? [node] : getItems(node);
}

/** A mapping of variables, or the list of mappings that old playbooks have. */
export function scanVariables(scan: FileScan, node: YamlNode | undefined): void {
  for (const mapping of listValues(node)) scanVariablePairs(scan, getPairs(mapping));
}
