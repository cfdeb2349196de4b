import { FILE_START, type Range } from '../../base/problem.js';
import { listTexts } from '../../collector/specs/parse-options.js';
import {
  getItems,
  getPairs,
  getText,
  getValue,
  isNull,
  isString,
  type YamlNode,
  type YamlPair,
} from '../../yaml/node.js';
import { dropCorePrefix } from './core-routing.js';
import { ANY_MODULE, type FileScan, VARIABLE_FOLDERS } from './file-scan.js';
import { isTemplated } from './jinja-tokens.js';
import { scanCondition } from './jinja-uses.js';
import { splitWords } from './key-values.js';
import { locateContent } from './locate-content.js';
import { isFullName } from './resolve-name.js';
import { noteRoleCall, type WrittenCall } from './role-calls.js';
import { TaskOptions, toArguments } from './task-arguments.js';
import { BLOCK_PARTS, listActions, PLAY_PARTS } from './task-shape.js';
import type { GroupDefaults } from './use.js';
import { listValues, noteLateVariables, scanVariablePairs, scanVariables } from './variables.js';

/** The `collections:` and the `module_defaults` of action groups that are in force. */
export interface Search {
  /** The collection that holds the file, which is always searched first. */
  own: readonly string[];
  collections: readonly string[];
  groups?: readonly GroupDefaults[];
  isInPlay?: boolean;
}

const GROUP_PREFIX = 'group/';
const CONDITIONS = ['when', 'failed_when', 'changed_when', 'until'];

function listSearched({ own, collections }: Search): string[] {
  return [...own, ...collections];
}

function describePlace(search: Search): Pick<WrittenCall, 'collections' | 'isInPlay'> {
  return { collections: listSearched(search), isInPlay: search.isInPlay ?? false };
}

export function shortenName(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

function scanGroupDefaults(scan: FileScan, { key, value }: YamlPair): GroupDefaults {
  const group = dropCorePrefix(key.text.slice(GROUP_PREFIX.length));
  if (isFullName(group)) {
    scan.add({ type: 'action_group', plugin: group, spelling: key.text, at: key, isGuess: false });
  }
  return { group, options: value.kind === 'map' ? [...getPairs(value).keys()] : undefined };
}

/** Gives the defaults for action groups. */
function scanModuleDefaults(
  scan: FileScan,
  node: YamlNode | undefined,
  search: Search,
): GroupDefaults[] {
  const groups: GroupDefaults[] = [];
  for (const defaults of listValues(node)) {
    if (isString(defaults)) scan.defaulted.push(ANY_MODULE);
    for (const [name, pair] of getPairs(defaults)) {
      if (name.startsWith(GROUP_PREFIX) && !isTemplated(name)) {
        groups.push(scanGroupDefaults(scan, pair));
        continue;
      }
      scan.defaulted.push(isTemplated(name) ? ANY_MODULE : shortenName(name));
      const given = toArguments(getPairs(pair.value));
      const collections = listSearched(search);
      const computed = isString(pair.value) ? 'options' : undefined;
      scan.note('module', name, pair.key, {
        collections,
        arguments: { given, isComplete: false, computed },
      });
    }
  }
  scan.groups.push(...groups);
  return groups;
}

/** The keywords that plays, roles, blocks and tasks share. Gives the search for what lies inside. */
function scanKeywords(scan: FileScan, pairs: Map<string, YamlPair>, outer: Search): Search {
  const get = (key: string): YamlNode | undefined => pairs.get(key)?.value;
  const listed = get('collections');
  const search = isNull(listed) ? outer : { ...outer, collections: listTexts(listed) };
  scan.noteNode('connection', get('connection'));
  scan.noteNode('become', get('become_method'));
  scanVariables(scan, get('vars'));
  const prompted = getItems(get('vars_prompt')).map((prompt) => getValue(prompt, 'name'));
  noteLateVariables(scan, [
    get('register'),
    getValue(get('loop_control'), 'loop_var'),
    ...prompted,
  ]);
  const groups = scanModuleDefaults(scan, get('module_defaults'), search);
  for (const key of CONDITIONS) scanCondition(scan, get(key));
  scanCondition(scan, getValue(get('loop_control'), 'break_when'));
  return groups.length > 0 ? { ...search, groups: [...(search.groups ?? []), ...groups] } : search;
}

/** A play's `roles`, or a role's `dependencies`. */
export function scanRoles(scan: FileScan, roles: YamlNode | undefined, outer: Search): void {
  for (const role of getItems(roles)) {
    const pairs = getPairs(role);
    const search = scanKeywords(scan, pairs, outer);
    scanVariablePairs(scan, pairs);
    const parameters = listActions(pairs).filter(({ key }) => key.text !== 'role');
    const variables = new Map([
      ...getPairs(pairs.get('vars')?.value),
      ...parameters.map((pair) => [pair.key.text, pair] as const),
    ]);
    const name = (pairs.get('role') ?? pairs.get('name'))?.value ?? role;
    noteRoleCall(scan, { name, variables, ...describePlace(search) });
  }
}

/** Merges an action's options over those of `args`, and gives the module's name. */
function readAction({ key, value }: YamlPair, options: TaskOptions): string | undefined {
  if (key.text !== 'action' && key.text !== 'local_action') {
    options.merge(value);
    return key.text;
  }
  const line = value.kind === 'map' ? getValue(value, 'module') : value;
  if (value.kind === 'map') options.merge(value);
  options.merge(line, 1);
  if (value.kind === 'map') {
    options.pairs.delete('module');
    options.pairs.delete('args');
    options.mergeArgs(getValue(value, 'args'));
  }
  return splitWords(getText(line) ?? '')[0]?.value;
}

/** The modules of core whose options hold names or expressions. */
function scanCoreModule(
  scan: FileScan,
  name: string,
  options: TaskOptions,
  search: Search,
  { at, variables }: { at: Range; variables: YamlNode | undefined },
): void {
  const get = (key: string): YamlNode | undefined => options.pairs.get(key)?.value;
  const file = getText(get('file')) ?? options.freeForm[0];
  if (name === 'template') scan.refer('template', getText(get('src')), at);
  if (name === 'include_vars') scan.refer('variables file', file ?? getText(get('dir')), at);
  if (name === 'assert') scanCondition(scan, get('that'));
  if (name === 'debug') scanCondition(scan, get('var'));
  if (name === 'set_fact' || name === 'add_host') scanVariablePairs(scan, options.pairs);
  if (!/^(?:include|(?:include|import)_(?:role|tasks))$/.test(name)) return;
  const { collections } = scanKeywords(scan, getPairs(get('apply')), search);
  if (!name.endsWith('_role')) return scan.refer('task file', file, at, { collections });
  noteRoleCall(scan, {
    name: get('name') ?? get('role'),
    variables: getPairs(variables),
    options: options.pairs,
    ...describePlace(search),
  });
}

export function scanTask(scan: FileScan, task: YamlNode, outer: Search): void {
  const pairs = getPairs(task);
  const search = scanKeywords(scan, pairs, outer);
  if (BLOCK_PARTS.some((part) => pairs.has(part))) {
    for (const part of BLOCK_PARTS) scanTasks(scan, pairs.get(part)?.value, search);
    return;
  }
  for (const [name, { key }] of pairs) {
    if (name.startsWith('with_')) scan.note('lookup', name.slice('with_'.length), key);
  }
  const actions = listActions(pairs);
  const collections = listSearched(search);
  for (const action of actions) {
    const options = new TaskOptions(scan.file.text);
    options.mergeArgs(pairs.get('args')?.value);
    const name = readAction(action, options);
    if (name === undefined) continue;
    scanCoreModule(scan, dropCorePrefix(name), options, search, {
      at: action.key,
      variables: pairs.get('vars')?.value,
    });
    if (!scan.leadsOut('module', name, collections)) continue;
    // Beside another such key, this one may be an option that is indented too little.
    if (actions.length > 1 && action !== actions[0] && action.value.kind !== 'map') continue;
    const given = toArguments(options.pairs);
    const isComplete = options.isComplete && actions.length === 1;
    const { groups = [], isInPlay = false } = search;
    const details = {
      collections,
      arguments: { given, isComplete, computed: options.computed },
      groups,
      isInPlay,
    };
    scan.note('module', name, task, details);
  }
}

function scanTasks(scan: FileScan, tasks: YamlNode | undefined, search: Search): void {
  for (const task of getItems(tasks)) scanTask(scan, task, search);
}

function notePlaybook(scan: FileScan, { key, value }: YamlPair): void {
  const name = getText(value) ?? '';
  const fullName = name.replace(/\.ya?ml$/, '');
  // A file may have dots in its name too.
  const isInCollection =
    isFullName(fullName) &&
    (scan.scope.names.has('playbook', fullName) || locateContent(scan.scope, 'playbook', fullName));
  if (isInCollection) scan.note('playbook', fullName, key);
  else scan.refer('playbook', name, key);
}

function referFromPlay(scan: FileScan, pairs: Map<string, YamlPair>): void {
  const imported = pairs.get('import_playbook') ?? pairs.get('ansible.builtin.import_playbook');
  if (imported) notePlaybook(scan, imported);
  for (const item of listValues(pairs.get('vars_files')?.value)) {
    // Of a list within the list, the first file that exists is read.
    const isOptional = item.kind === 'list';
    for (const file of listValues(item)) {
      scan.refer('variables file', getText(file), file, { isOptional });
    }
  }
  for (const name of VARIABLE_FOLDERS) {
    scan.refer('variables folder', name, FILE_START, { isOptional: true });
  }
}

export function scanPlay(scan: FileScan, play: YamlNode, outer: Search): void {
  const pairs = getPairs(play);
  const search = scanKeywords(scan, pairs, { ...outer, isInPlay: true });
  referFromPlay(scan, pairs);
  scan.noteNode('strategy', pairs.get('strategy')?.value);
  scanRoles(scan, pairs.get('roles')?.value, search);
  for (const part of PLAY_PARTS) scanTasks(scan, pairs.get(part)?.value, search);
}
