import { getItems, getPairs, getValue, type YamlNode } from '../../yaml/node.js';
import type { FileScan } from './file-scan.js';
import { scanCondition, scanTemplate } from './jinja-uses.js';
import { splitWords } from './key-values.js';
import { toArguments } from './task-arguments.js';
import { noteVariable, scanVariables } from './variables.js';

function listMembers(node: YamlNode | undefined): YamlNode[] {
  return Array.from(getPairs(node).values(), ({ value }) => value);
}

/** The variables of a YAML inventory's groups and hosts. */
export function scanGroups(scan: FileScan, groups: YamlNode | undefined): void {
  for (const group of listMembers(groups)) {
    scanVariables(scan, getValue(group, 'vars'));
    for (const host of listMembers(getValue(group, 'hosts'))) scanVariables(scan, host);
    scanGroups(scan, getValue(group, 'children'));
  }
}

/** The inventory that Molecule writes out for a scenario. */
export function scanScenario(scan: FileScan, root: YamlNode): void {
  const inventory = getValue(root, 'provisioner', 'inventory');
  scanGroups(scan, getValue(inventory, 'hosts'));
  for (const key of ['group_vars', 'host_vars']) {
    for (const variables of listMembers(getValue(inventory, key))) scanVariables(scan, variables);
  }
}

/** A file that names its inventory plugin in `plugin`. */
export function scanPluginConfig(scan: FileScan, root: YamlNode): void {
  const given = toArguments(getPairs(root));
  scan.noteNode('inventory', getValue(root, 'plugin'), { arguments: { given, isComplete: false } });
  scan.noteNode('cache', getValue(root, 'cache_plugin'));
  const expressions = [
    ...listMembers(getValue(root, 'compose')),
    ...listMembers(getValue(root, 'groups')),
    ...getItems(getValue(root, 'keyed_groups')).map((group) => getValue(group, 'key')),
  ];
  for (const expression of expressions) scanCondition(scan, expression);
}

export function scanIniInventory(scan: FileScan): void {
  let isVariables = false;
  for (const { 0: line, index } of scan.file.text.matchAll(/.+/g)) {
    const section = /^\s*\[([^\]\s]+)\]\s*(?:[#;]|$)/.exec(line)?.[1];
    if (section) isVariables = section.endsWith(':vars');
    if (section || /^\s*[#;]/.test(line)) continue;
    const shift = (start: number, end: number): { start: number; end: number } => ({
      start: index + start,
      end: index + end,
    });
    // Blanks may surround the `=` in a section of variables. Moving them keeps the offsets.
    const closed = isVariables ? line.replace(/^(\s*)(\w+)(\s*)=(\s*)/, '$1$3$4$2=') : line;
    const words = splitWords(closed).slice(isVariables ? 0 : 1);
    const comment = words.findIndex(({ start }) => closed[start] === '#');
    for (const { key, value, start, end } of comment < 0 ? words : words.slice(0, comment)) {
      if (key === undefined) continue;
      noteVariable(scan, key, value, shift(start, end));
      scanTemplate(scan, value, () => shift(start, end));
    }
  }
}
