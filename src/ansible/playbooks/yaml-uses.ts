import { isProblem } from '../../base/problem.js';
import { getItems, getPairs, getText, getValue, type YamlNode } from '../../yaml/node.js';
import { parseYaml } from '../../yaml/read/parse-yaml.js';
import type { FolderKind } from './file-kinds.js';
import type { FileScan } from './file-scan.js';
import { scanGroups, scanPluginConfig, scanScenario } from './inventories.js';
import { scanStrings } from './jinja-uses.js';
import { isPlay, looksLikeTasks } from './task-shape.js';
import { scanPlay, scanRoles, scanTask, type Search } from './tasks.js';
import { scanVariables } from './variables.js';

const JINJA_CALL = /\||\b(?:lookup|query|q)\s*\(|\b(?:is|filter)\s/;
const GO_TEMPLATE =
  /\{\{-? *(?:[.$]\w|\/\*|(?:if|range|with|include|define|end)\b[^|(}]{0,80}\}\})/;
/** Top-level keys that together show a file to be Kubernetes', a CI system's, or documentation. */
const FOREIGN_KEYS = [
  ['apiVersion', 'kind'],
  ['on', 'jobs'],
  ['DOCUMENTATION'],
  ['argument_specs'],
];

/** The first line that is no comment, directive or document mark. */
export function findFirstContent(text: string): string {
  return /^(?!---[ \t]*(?:#|$)|%)[ \t]*([^\s#].*)/m.exec(text)?.[1]?.replace(/^--- +/, '') ?? '';
}

function scanList(scan: FileScan, root: YamlNode, place: FolderKind, search: Search): void {
  const items = place === 'variables' ? [] : getItems(root);
  const isTasks = place === 'tasks' || looksLikeTasks(items, scan.scope.names);
  for (const item of items) {
    if (isPlay(getPairs(item))) scanPlay(scan, item, search);
    else if (isTasks) scanTask(scan, item, search);
  }
  scanStrings(scan, root);
}

function scanMapping(scan: FileScan, root: YamlNode, place: FolderKind, search: Search): void {
  const pairs = getPairs(root);
  const isForeign = FOREIGN_KEYS.some((keys) => keys.every((key) => pairs.has(key)));
  if (isForeign && place !== 'variables') return;
  if (place === 'meta') scanRoles(scan, getValue(root, 'dependencies'), search);
  if (place === 'elsewhere') {
    if (getText(getValue(root, 'plugin'))) scanPluginConfig(scan, root);
    scanGroups(scan, root);
    scanScenario(scan, root);
  }
  // Elsewhere, only a name that chooses a plugin shows that the keys are variables.
  if (place === 'variables' || scan.scope.variables.names.size === 0) scanVariables(scan, root);
  scanStrings(scan, root);
}

function mayHoldUse(text: string, place: FolderKind): boolean {
  if (/\{[{%]/.test(text) && JINJA_CALL.test(text)) return true;
  if (place === 'meta') return /^ *["']?dependencies["']? *:(?! *\[\])/m.test(text);
  return place === 'elsewhere' && /^[ {]{0,4}["']?plugin["']? *:/m.test(text);
}

export function scanYaml(scan: FileScan, place: FolderKind, search: Search): void {
  const { text } = scan.file;
  const first = findFirstContent(text);
  if (first === '' || (text.startsWith('#!') && !/^#!.*ansible/.test(text))) return;
  const isList = /^(?:-(?:\s|$)|[[&!])/.test(first);
  const mayBeTasks = place === 'tasks' || (isList && place !== 'variables');
  const hasTasks = /^ *(?:- +)?(?:hosts|tasks):/m.test(text) && /^- /m.test(text);
  const hasVariables = scan.scope.variables.pattern.test(text);
  if (!mayBeTasks && !hasTasks && !hasVariables && !mayHoldUse(text, place)) return;
  const root = parseYaml(scan.file);
  if (isProblem(root)) {
    const isForeign = GO_TEMPLATE.test(text) || /^apiVersion:/m.test(text);
    const isAnsibles = isList || hasTasks || hasVariables || /^plugin:/m.test(text);
    if (place !== 'elsewhere' || (isAnsibles && (hasTasks || !isForeign))) {
      scan.skip(root.range, root.message);
    }
  } else if (root.kind === 'list') {
    scanList(scan, root, place, search);
  } else {
    scanMapping(scan, root, place, search);
  }
}
