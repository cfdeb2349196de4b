import { once } from '../base/once.js';
import { collectPlugins, type Plugin } from '../collector/collect.js';
import { existingKeys } from '../collector/existing.js';
import type { PluginTree } from '../collector/layout.js';
import { findOwningPlugin, listPluginNames } from '../collector/names.js';
import type { PathChange } from '../git/branch.js';
import type { GitTree } from '../git/git-tree.js';
import { dropQualifiers, itemKey, type NewItem } from '../model/changes.js';
import type {
  Catalog,
  CatalogSettings,
  ChangeContext,
  ChangeJudge,
  CurrentItems,
  NewContent,
  Owner,
  Unannounced,
  VersionRange,
} from '../model/ecosystem.js';
import type { Offering } from '../model/offering.js';
import { PLUGIN_TYPES } from '../model/plugin-types.js';
import { ansibleToRst } from './ansible-markup.js';
import { readFormerNames } from './former-names.js';
import { makeChangeJudge } from './judge-change.js';
import { findNewPlugins } from './new-plugins.js';
import { readRetirements } from './retirements.js';
import { formatScope } from './rules/scope-findings.js';

/** The plugins, roles and playbooks of a collection or of ansible-core. */
export class PluginCatalog implements Catalog {
  readonly hasItems = true;
  readonly listNames = once(() => listPluginNames(this.tree));

  private readonly readFormerNames = once(() => readFormerNames(this.tree));

  constructor(
    private readonly tree: PluginTree,
    private readonly settings: CatalogSettings,
  ) {}

  findOwner(file: string): Owner | undefined {
    const owner = findOwningPlugin(this.tree.kind, file);
    return owner && { ...owner, scope: formatScope(owner.name, owner.type) };
  }

  completeScope(scope: string): string {
    const complete = (name: string): string => {
      const [type = '', another] = this.listNames().get(name) ?? [];
      return another === undefined && PLUGIN_TYPES.includes(type) ? formatScope(name, type) : name;
    };
    return scope.split(/, */).map(complete).join(', ');
  }

  collectUnannounced(
    announced: Set<string>,
    isOfConcern?: (versionAdded: string) => boolean,
  ): Unannounced {
    // Filters and tests are named by their code, and other plugins in a subfolder by that too.
    const isNamedByFile = (type: string): boolean => type === 'module' || type === 'role';
    const { plugins, problems } = collectPlugins(this.tree, {
      byName: (type, name) => !(isNamedByFile(type) && announced.has(itemKey({ type, name }))),
      byVersion: isOfConcern,
    });
    const unannounced = plugins.filter((plugin) => !announced.has(itemKey(plugin)));
    return { offerings: unannounced.map((plugin) => this.toOffering(plugin)), problems };
  }

  private toOffering(plugin: Plugin): Offering {
    return {
      ...plugin,
      toNewItem: () => this.toNewItem(plugin),
      listFormerNames: () => this.readFormerNames()(plugin),
    };
  }

  private toNewItem({ type, name, namespace, description }: Plugin): NewItem {
    const rst = description === null ? null : ansibleToRst(description);
    const period = this.settings.addsPeriod && rst && !/[.,!?]$/.test(rst) ? '.' : '';
    const group = type === 'module' ? 'modules' : type === 'role' ? 'objects' : 'plugins';
    return { group, type, name, namespace, description: rst === null ? null : rst + period };
  }

  /** A plugin that cannot be read still exists. Its warning is left to the caller's own look. */
  readCurrentItems(): CurrentItems {
    const plugins = new Map(
      collectPlugins(this.tree).plugins.map((plugin) => [itemKey(plugin), plugin]),
    );
    const existing = existingKeys(this.tree);
    return {
      find: (key) => {
        const plugin = plugins.get(key);
        return plugin && this.toNewItem(plugin);
      },
      exists: ({ type, name }) => existing.has(itemKey({ type, name: dropQualifiers(name) })),
    };
  }

  readRetirements(range: VersionRange): ReturnType<Catalog['readRetirements']> {
    return readRetirements(this.tree, this.settings.versions, range);
  }

  makeChangeJudge(context: ChangeContext): ChangeJudge {
    return makeChangeJudge(this.tree, context);
  }

  findNewContent(changes: readonly PathChange[], base: GitTree): NewContent[] {
    return findNewPlugins(this.tree, changes, base).map(({ plugin, ...item }) => ({
      ...item,
      offering: plugin && this.toOffering(plugin),
    }));
  }
}
