import { escapeRegExp } from '../base/text.js';
import { collectPlugins } from '../collector/collect.js';
import type { PluginTree } from '../collector/layout.js';
import { findOwningPlugin } from '../collector/names.js';
import { jinjaNames } from '../collector/python/jinja-names.js';
import { findUsers } from '../collector/users.js';
import { readLeniently } from '../files/tree.js';
import { dropQualifiers, itemKey } from '../model/changes.js';
import type { ChangeContext } from '../model/ecosystem.js';

type Item = { type: string; name: string };

const HELPER_TYPES = ['module_utils', 'plugin_utils'];

/**
 * Tells what no release has shipped. It goes by the base, where an edit cannot backdate anything.
 */
export class UnshippedFiles {
  private readonly base: PluginTree;
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    tree: PluginTree,
    private readonly context: ChangeContext,
  ) {
    this.base = { ...tree, files: context.base };
  }

  includes(item: Item): boolean {
    const verdict = this.verdicts.get(itemKey(item)) ?? this.judge(item);
    this.verdicts.set(itemKey(item), verdict);
    return verdict;
  }

  private judge({ type, name }: Item): boolean {
    if (type === 'action') return this.includes({ type: 'module', name });
    if (HELPER_TYPES.includes(type)) return this.servesOnlyUnshipped({ type, name });
    const { announced, coming, isUnreleased } = this.context;
    if (announced.has(itemKey({ type, name }))) return false;
    if (coming.has(itemKey({ type, name }))) return true;
    const isNamedByCode = type === 'filter' || type === 'test';
    const { plugins } = collectPlugins(this.base, {
      byName: (other, file) => other === type && (isNamedByCode || file === name),
    });
    const namesakes = plugins.filter((plugin) => dropQualifiers(plugin.name) === name);
    return (
      namesakes.length > 0 && namesakes.every(({ versionAdded }) => isUnreleased(versionAdded))
    );
  }

  private servesOnlyUnshipped(helper: Item): boolean {
    const mention = new RegExp(`\\b${escapeRegExp(helper.name)}\\b`);
    const users = findUsers(this.base, mention).filter((user) => itemKey(user) !== itemKey(helper));
    const isUnshipped = (user: Item): boolean =>
      !HELPER_TYPES.includes(user.type) && this.includes(user);
    return users.length > 0 && users.every(isUnshipped);
  }

  /** A file of filters or tests serves all that it returns. */
  owns(file: string): boolean {
    const owner = findOwningPlugin(this.base.kind, file);
    if (!owner) return false;
    const { type } = owner;
    const isJinja = (type === 'filter' || type === 'test') && file.endsWith('.py');
    const names = isJinja ? jinjaNames(readLeniently(this.base.files, file).text, type) : [];
    return (names.length > 0 ? names : [owner.name]).every((name) => this.includes({ type, name }));
  }
}
