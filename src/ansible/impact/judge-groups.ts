import { listed } from '../../base/text.js';
import { qualifyName } from '../../collector/specs/action-groups.js';
import { MAIN, type OptionSpec } from '../../collector/specs/spec.js';
import { findOption, isNeeded, listNames } from '../audit/compare-options.js';
import { splitFullName } from '../full-name.js';
import {
  type GroupMembers,
  listGroupMembers,
  type OpenCollection,
  resolveModule,
} from '../group-members.js';
import type { GroupDefaults, Use } from '../playbooks/use.js';
import type { Verdict } from './finding.js';
import { mayFallBack } from './judge-options.js';
import { hasAction } from './presence.js';
import type { Resolution } from './resolve.js';
import type { Upgrades } from './upgrade.js';

type Side = 'before' | 'after';

/** What an upgrade does to the `module_defaults` of action groups. */
export class GroupJudge {
  private readonly members = new Map<string, GroupMembers>();
  private readonly open: Record<Side, OpenCollection>;

  constructor(upgrades: Upgrades) {
    this.open = {
      before: (collection) => upgrades.get(collection)?.openBefore(),
      after(collection) {
        const after = upgrades.get(collection)?.openAfter();
        return after?.isExact ? after.specs : undefined;
      },
    };
  }

  private isMissing(group: string): boolean {
    return (
      this.open.after(splitFullName(group).collection)?.readActionGroups()?.has(group) === false
    );
  }

  /** Undefined where a group that cannot be read may hold the module. */
  private isMember(side: Side, group: string, module: string): boolean | undefined {
    const key = `${side} ${group}`;
    const members = this.members.get(key) ?? listGroupMembers(this.open[side], group);
    this.members.set(key, members);
    if (members.resolved.has(resolveModule(this.open[side], module))) return true;
    return members.unread.length > 0 ? undefined : false;
  }

  /** Ansible refuses a play that names a group which it cannot find. */
  judgeGroup({ plugin: group }: Use): Verdict[] {
    if (!this.isMissing(group)) return [];
    const { collection } = splitFullName(group);
    const wasThere = this.open.before(collection)?.readActionGroups()?.has(group);
    const what = wasThere ? 'was removed' : `is not in ${collection}`;
    const message = `The action group "${group}" ${what}, so its "module_defaults" cannot be loaded.`;
    return [{ level: 'breaks', message }];
  }

  private findMembership(
    side: Side,
    { group }: GroupDefaults,
    module: string,
  ): boolean | undefined {
    // A group of ansible-core, such as `aws`, takes in the collections' groups of that name.
    const { collection } = splitFullName(resolveModule(this.open[side], module));
    return this.isMember(side, qualifyName(group, collection), module);
  }

  /** For a task whose module has left a group that gave it options. */
  judgeTask({ plugin, groups = [], arguments: task }: Use, { spec, last }: Resolution): Verdict[] {
    // A group that is gone has its own finding.
    const left = groups.filter(
      (one) =>
        !this.isMissing(one.group) &&
        this.findMembership('before', one, plugin) === true &&
        this.findMembership('after', one, plugin) === false,
    );
    if (left.length === 0) return [];
    const options = spec?.entryPoints.get(MAIN);
    const kept = new Set([
      ...(task?.given.map(({ name }) => name) ?? []),
      ...groups
        .filter((one) => this.findMembership('after', one, plugin))
        .flatMap((one) => one.options ?? []),
    ]);
    const find = (name: string): OptionSpec | undefined => options && findOption(options, name);
    const lost = [...new Set(left.flatMap((one) => one.options ?? []))].filter((name) => {
      const option = find(name);
      return !(option ? listNames(option) : [name]).some((one) => kept.has(one));
    });
    if (lost.length === 0 && left.every((one) => one.options)) return [];
    const isChecked = task?.isComplete && last.specs && !hasAction(last.specs, last.name);
    const lacksNeeded = lost
      .flatMap((name) => find(name) ?? [])
      .some((option) => isNeeded(option) && !mayFallBack(option));
    const quoteAll = (names: string[]): string =>
      listed([...new Set(names)].map((name) => `"${name}"`));
    const message = `The module "${plugin}" has left the action group ${quoteAll(left.map(({ group }) => group))}, so this task no longer gets ${quoteAll(lost) || 'options'} from "module_defaults".`;
    return [{ level: isChecked && lacksNeeded ? 'breaks' : 'changed', message }];
  }
}
