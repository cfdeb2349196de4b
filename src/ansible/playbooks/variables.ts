import type { Range } from '../../base/problem.js';
import { getItems, getPairs, isString, type YamlNode, type YamlPair } from '../../yaml/node.js';
import type { FileScan } from './file-scan.js';
import { isTemplated } from './jinja-tokens.js';
import { resolveName } from './resolve-name.js';
import { toArguments } from './task-arguments.js';

const NETWORK_OS = 'network OS';
const NETWORK_TYPES = ['cliconf', 'httpapi', 'netconf', 'terminal'];
const VARIABLE_TYPES = new Map([
  ['ansible_connection', 'connection'],
  ['ansible_become_method', 'become'],
  ['ansible_shell_type', 'shell'],
  ['ansible_facts_modules', 'module'],
  ['ansible_network_os', NETWORK_OS],
]);

function notePlugin(scan: FileScan, name: string, spelling: string, at: Range): void {
  const type = VARIABLE_TYPES.get(name);
  if (!type) return;
  if (type !== NETWORK_OS || isTemplated(spelling)) return scan.note(type, spelling, at);
  // One name stands for up to four plugins, of which a platform has only some.
  for (const each of NETWORK_TYPES) {
    const resolved = resolveName(scan.scope, each, spelling);
    if (resolved && scan.scope.names.has(each, resolved.plugin)) scan.note(each, spelling, at);
  }
}

/** A `name=value` of an INI inventory. */
export function noteVariable(scan: FileScan, name: string, text: string, at: Range): void {
  notePlugin(scan, name, text, at);
  if (!scan.scope.variables.names.has(name)) return;
  // A list or a mapping is written as in Python there.
  const value = isTemplated(text) || /^[[{(]/.test(text) ? undefined : text;
  scan.addVariable({ name, at, value, mayBeOmitted: false, children: [] });
}

export function scanVariablePairs(scan: FileScan, pairs: Map<string, YamlPair>): void {
  const { names } = scan.scope.variables;
  const watched = names.size > 0 ? [...pairs].filter(([name]) => names.has(name)) : [];
  for (const variable of toArguments(new Map(watched))) scan.addVariable(variable);
  for (const [name, type] of VARIABLE_TYPES) {
    const value = pairs.get(name)?.value;
    for (const item of listValues(value).filter(isString)) {
      if (item.tag === '!vault') scan.noteNode(type, item);
      else notePlugin(scan, name, item.text.trim(), item);
    }
  }
}

/** The names of variables whose values only a run knows. */
export function noteLateVariables(scan: FileScan, names: (YamlNode | undefined)[]): void {
  for (const { text: name, start, end } of names.filter(isString)) {
    if (!scan.scope.variables.names.has(name)) continue;
    scan.addVariable({
      name,
      at: { start, end },
      value: undefined,
      mayBeOmitted: false,
      children: [],
    });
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
