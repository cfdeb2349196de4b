import { byCodePoint, groupBy } from '../../base/order.js';
import { CONFIGURED_TYPES } from '../../collector/behaviour.js';
import type { ImpactEntry } from '../../generator/impact-model.js';
import type { Notice } from '../../generator/model.js';
import { BUILTIN, splitFullName } from '../full-name.js';
import { SETTING } from '../playbooks/ansible-config.js';
import type { SearchResult } from '../playbooks/find-uses.js';
import type { UnreadPlace, Use } from '../playbooks/use.js';
import { assessSettings, type SettingReader } from './assess-settings.js';
import {
  listUnreadDocumentation,
  listUnreadRouting,
  noteComputedName,
  noteNewArgumentSpecs,
  noteUnsearchedTasks,
  noteUnspecifiedRole,
} from './blind-spots.js';
import { listComputedOptions } from './computed-options.js';
import { isCoreCompared } from './core-upgrade.js';
import { dropOld, toFindings, type UseFinding, type Verdict } from './finding.js';
import { GroupJudge } from './judge-groups.js';
import { readRole } from './judge-role.js';
import { makeUseJudge, type UsedPlugin } from './judge-use.js';
import { PortingEntries, type PortingEntry } from './porting-entries.js';
import { resolvePlugin } from './resolve.js';
import type { Upgrades } from './upgrade.js';

export interface Assessment {
  findings: UseFinding[];
  /** The collections that a use names or leads to, in order. */
  inUse: string[];
  entries: ImpactEntry[];
  uncertain: ImpactEntry[];
  leftOut: number;
  unread: UnreadPlace[];
  notices: Notice[];
}

type EntriesByCollection = Map<string, PortingEntries>;

/** An entry may speak of any name on the way to the plugin, old or new. */
function describeUsed(
  { type, plugin }: Use,
  upgrades: Upgrades,
  all: EntriesByCollection,
): UsedPlugin {
  const before = resolvePlugin(upgrades, 'before', type, plugin);
  const after = resolvePlugin(upgrades, 'after', type, plugin);
  const covering = [...after.hops, ...before.hops].flatMap(({ upgrade, name }) => {
    const entries = upgrade && all.get(upgrade.name);
    return entries?.list().filter((entry) => entries.coversUsed(entry, { type, name })) ?? [];
  });
  return { type, before, after, entries: [...new Set(covering)] };
}

function toImpactEntry(
  { collection, section, text, version }: PortingEntry,
  plugins: Iterable<string> = [],
): ImpactEntry {
  return { collection, section, text, version, plugins: [...plugins].sort() };
}

function makePluginJudge(
  used: UsedPlugin,
  groups: GroupJudge,
  comparesCore: boolean,
): (use: Use) => Verdict[] {
  const judge = makeUseJudge(used, groups);
  if (!comparesCore || used.before.last.upgrade?.member.change !== 'unchanged') return judge;
  const judgeOld = makeUseJudge({ ...used, after: used.before });
  return (use) => dropOld(judge(use), () => judgeOld(use));
}

/**
 * A plugin that only an ignored setting names is never loaded, and a role's variable that has a
 * finding needs no second one from the changelog.
 */
function isAnswered({ use, at: own }: UseFinding, settings: readonly UseFinding[]): boolean {
  return settings.some(({ level, at, use: { type, file } }) => {
    if (file.path !== use.file.path) return false;
    if (type === 'role') return own !== use.at && at.start === own.start;
    return level === 'changed' && at.start <= use.at.start && use.at.end <= at.end;
  });
}

function sortEntries(
  all: readonly PortingEntries[],
  concerned: Map<PortingEntry, Set<string>>,
): Pick<Assessment, 'entries' | 'uncertain' | 'leftOut'> {
  const sorted: ReturnType<typeof sortEntries> = { entries: [], uncertain: [], leftOut: 0 };
  for (const entries of all) {
    for (const entry of entries.list()) {
      if (concerned.has(entry)) sorted.entries.push(toImpactEntry(entry, concerned.get(entry)));
      else if (entries.isReachKnown(entry)) sorted.leftOut += 1;
      else sorted.uncertain.push(toImpactEntry(entry));
    }
  }
  return sorted;
}

/** What is needed of a plugin once its uses are judged, so that its documentation can be let go. */
interface PluginSummary extends Pick<Assessment, 'unread' | 'notices'> {
  fullNames: string[];
  computed: UnreadPlace[];
}

function summarizePlugin(used: UsedPlugin, uses: readonly Use[]): PluginSummary {
  return {
    fullNames: [...used.before.hops, ...used.after.hops].map(({ fullName }) => fullName),
    unread: listUnreadDocumentation(used),
    computed: listComputedOptions(used, uses),
    notices: [
      ...noteUnsearchedTasks(used),
      ...noteNewArgumentSpecs(used),
      ...noteUnspecifiedRole(used),
      ...noteComputedName(used),
    ],
  };
}

/** A collection's role that uses the collection's own plugins was written for their new version. */
function isInternal({ shippedWith, plugin }: Use): boolean {
  return shippedWith === splitFullName(plugin).collection;
}

/** Joins what a repository uses to what the upgrades change. Other collections are not opened. */
export function assessImpact(search: SearchResult, upgrades: Upgrades): Assessment {
  const all = new Map(
    Array.from(upgrades, ([name, upgrade]) => [name, new PortingEntries(upgrade)]),
  );
  const concerned = new Map<PortingEntry, Set<string>>();
  const plugins: PluginSummary[] = [];
  const readers: SettingReader[] = [];
  const groups = new GroupJudge(upgrades);
  const comparesCore = isCoreCompared(upgrades.get(BUILTIN));
  const makeJudge = (first: Use, alike: readonly Use[]): ((use: Use) => Verdict[]) => {
    if (first.type === 'action_group') return (use) => groups.judgeGroup(use);
    const used = describeUsed(first, upgrades, all);
    const configured = CONFIGURED_TYPES.includes(used.type) ? used : undefined;
    readers.push({ configured, role: readRole(used, alike) });
    const outside = alike.filter((use) => !isInternal(use));
    if (outside.length === 0) return makePluginJudge(used, groups, comparesCore);
    plugins.push(summarizePlugin(used, outside));
    for (const entry of used.entries) {
      concerned.set(entry, (concerned.get(entry) ?? new Set()).add(first.plugin));
    }
    return makePluginJudge(used, groups, comparesCore);
  };
  const named = search.uses.filter(({ type }) => type !== SETTING);
  const found = [...groupBy(named, ({ type, plugin }) => `${type} ${plugin}`).values()].flatMap(
    (alike) => {
      if (!alike[0]) return [];
      const judge = makeJudge(alike[0], alike);
      return alike.flatMap((use) => toFindings(use, judge(use)));
    },
  );
  const settings = assessSettings(
    search,
    upgrades,
    readers,
    found.flatMap(({ unlessSet = [] }) => unlessSet),
  );
  const names = [
    ...named.map(({ plugin }) => plugin),
    ...plugins.flatMap(({ fullNames }) => fullNames),
    // Every run uses ansible-core.
    ...(comparesCore ? [BUILTIN] : []),
  ];
  const inUse = [...new Set(names.map((name) => splitFullName(name).collection))].sort(byCodePoint);
  return {
    findings: [
      ...found
        .filter(({ level, use }) => level === 'breaks' || !isInternal(use))
        .filter(({ unlessSet = [] }) => !unlessSet.some((name) => settings.set.has(name)))
        .filter((one) => !isAnswered(one, settings.findings)),
      ...settings.findings,
    ],
    inUse,
    ...sortEntries(
      inUse.flatMap((name) => all.get(name) ?? []),
      concerned,
    ),
    unread: [
      ...inUse.flatMap((name) => upgrades.get(name) ?? []).flatMap(listUnreadRouting),
      ...plugins.flatMap(({ unread }) => unread),
      ...settings.unread,
      ...plugins.flatMap(({ computed }) => computed),
    ],
    notices: plugins.flatMap(({ notices }) => notices),
  };
}
