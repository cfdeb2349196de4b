import type { SourceFile } from '../base/source.js';
import { escapeRegExp } from '../base/text.js';
import {
  CONFIGURED_TYPES,
  describeSettings,
  describeSharedSettings,
  describeValue,
  parseWholeDocumentation,
} from '../collector/behaviour.js';
import type { PluginTree } from '../collector/layout.js';
import { findOwningPlugin } from '../collector/names.js';
import { RUNTIME_FILES } from '../collector/routing.js';
import { findUsers } from '../collector/users.js';
import { readLeniently } from '../files/tree.js';
import { dropQualifiers } from '../model/changes.js';
import type { ChangeContext, ChangeJudge } from '../model/ecosystem.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';
import { getItems, getPairs, getText, getValue, isNull, type YamlNode } from '../yaml/node.js';
import { parseLeniently } from '../yaml/read/parse-yaml.js';
import { holdsSameData } from './same-data.js';
import { UnshippedFiles } from './unshipped.js';

interface Versions {
  before: SourceFile;
  now: SourceFile;
}

const RUNTIME_FILE = RUNTIME_FILES.collection;
/** Comments that decide how Ansible runs a module. */
const MODULE_MARKS = /^#!.*\S|\bWANT_JSON\b|<<INCLUDE_ANSIBLE_\w+>>/g;

function gainsDependency({ before, now }: Versions): boolean {
  const listDependencies = (file: SourceFile): string[] => [
    ...getPairs(getValue(parseLeniently(file), 'dependencies')).keys(),
  ];
  const known = listDependencies(before);
  return listDependencies(now).some((name) => !known.includes(name));
}

/** `isSpared` picks the members of action groups that are to be left out. */
function describeRuntime(root: YamlNode, isSpared: (member: string) => boolean): string {
  const groups = Array.from(getPairs(getValue(root, 'action_groups')), ([group, { value }]) =>
    getItems(value)
      .filter((member) => member.kind !== 'scalar' || !isSpared(member.text))
      .map((member) => JSON.stringify([group, describeValue(member)])),
  );
  const rest = describeValue(root, (key) => key === 'warning_text' || key === 'action_groups');
  return JSON.stringify([rest, groups.flat().sort()]);
}

function isSameRuntime(versions: Versions, isNew: (name: string) => boolean): boolean {
  const before = parseLeniently(versions.before);
  const now = parseLeniently(versions.now);
  if (!before || !now) return false;
  const listMembers = (root: YamlNode): string[] =>
    [...getPairs(getValue(root, 'action_groups')).values()].flatMap(({ value }) =>
      getItems(value).flatMap((member) => getText(member) ?? []),
    );
  const known = new Set(listMembers(before));
  const isSpared = (member: string): boolean => !known.has(member) && isNew(dropQualifiers(member));
  return describeRuntime(before, isSpared) === describeRuntime(now, isSpared);
}

function changesSharedSettings(tree: PluginTree, name: string, { before, now }: Versions): boolean {
  if (describeSharedSettings(before) === describeSharedSettings(now)) return false;
  const prefix = tree.kind === 'core' ? '' : String.raw`\w+\.\w+\.`;
  const listed = String.raw`(?:- |extends_documentation_fragment: |[[,] ?)['"]?`;
  const mention = new RegExp(`${listed}${prefix}${escapeRegExp(name)}\\b`);
  return findUsers(tree, mention, CONFIGURED_TYPES).length > 0;
}

function changesBehaviour(tree: PluginTree, file: string, versions: Versions): boolean {
  const owner = findOwningPlugin(tree.kind, file);
  if (owner?.type === 'doc_fragments') return changesSharedSettings(tree, owner.name, versions);
  if (!owner || !PLUGIN_TYPES.includes(owner.type)) return false;
  const listMarks = ({ text }: SourceFile): string => String(text.match(MODULE_MARKS));
  const isModuleCode = owner.type === 'module' && file.endsWith('.py');
  if (isModuleCode && listMarks(versions.before) !== listMarks(versions.now)) return true;
  const before = parseWholeDocumentation(versions.before);
  const now = parseWholeDocumentation(versions.now);
  if (getValue(now, 'deprecated')?.kind === 'map' && isNull(getValue(before, 'deprecated'))) {
    return true;
  }
  return (
    CONFIGURED_TYPES.includes(owner.type) && describeSettings(before) !== describeSettings(now)
  );
}

/** Whether users can notice a change, where more than its path and its code tell that. */
export function makeChangeJudge(tree: PluginTree, context: ChangeContext): ChangeJudge {
  const unshipped = new UnshippedFiles(tree, context);
  return ({ status, path: file, before = file }) => {
    if (unshipped.owns(before)) return 'unnoticed';
    const isJudged =
      file === 'galaxy.yml' || file === RUNTIME_FILE || findOwningPlugin(tree.kind, file);
    if (status !== 'modified' || !isJudged) return undefined;
    if (holdsSameData(context.base, tree.files, file)) return 'unnoticed';
    const versions = {
      before: readLeniently(context.base, file),
      now: readLeniently(tree.files, file),
    };
    if (file === 'galaxy.yml') return gainsDependency(versions) ? 'noticed' : undefined;
    if (file !== RUNTIME_FILE) {
      return changesBehaviour(tree, file, versions) ? 'noticed' : undefined;
    }
    const isNew = (name: string): boolean =>
      context.fresh.some((item) => item.name === name) ||
      unshipped.includes({ type: 'module', name });
    return isSameRuntime(versions, isNew) ? 'unnoticed' : undefined;
  };
}
