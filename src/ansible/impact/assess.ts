import { byCodePoint, groupBy } from '../../base/order.js';
import type { Range } from '../../base/problem.js';
import { CONFIGURED_TYPES } from '../../collector/behaviour.js';
import type { FindingLevel, ImpactEntry } from '../../generator/impact-model.js';
import type { Notice } from '../../generator/model.js';
import { BUILTIN, splitFullName } from '../full-name.js';
import { SETTING } from '../playbooks/ansible-config.js';
import type { UnreadPlace, Use } from '../playbooks/use.js';
import {
  listUnreadDocumentation,
  listUnreadRouting,
  noteComputedName,
  noteNewArgumentSpecs,
  noteUnspecifiedRole,
  toUnread,
} from './blind-spots.js';
import { listComputedOptions } from './computed-options.js';
import { isCoreCompared } from './core-upgrade.js';
import type { Verdict } from './finding.js';
import { GroupJudge } from './judge-groups.js';
import { judgeSetting } from './judge-settings.js';
import { makeUseJudge, type UsedPlugin } from './judge-use.js';
import { PortingEntries, type PortingEntry } from './porting-entries.js';
import { resolvePlugin } from './resolve.js';
import { type KnownSettings, type NamedSpec, readSettings } from './settings.js';
import type { Upgrades } from './upgrade.js';

export interface UseFinding {
  use: Use;
  at: Range;
  level: FindingLevel;
  message: string;
  doubts: number;
}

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

const GUESSED = ' Its short name was matched without the routing of ansible-core.';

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

function toFindings(use: Use, verdicts: readonly Verdict[]): UseFinding[] {
  return verdicts.map(({ level, message, at = use.at, doubts = 0 }) => ({
    use,
    at,
    level,
    message: use.isGuess ? message + GUESSED : message,
    doubts: doubts + Number(use.isGuess),
  }));
}

/** Between two environments, what stays at its version and does as it did is no news. */
function dropOld(verdicts: Verdict[], listOld: () => Verdict[]): Verdict[] {
  const old = new Set(verdicts.length > 0 ? listOld().map(({ message }) => message) : []);
  return verdicts.filter(({ message }) => !old.has(message));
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

function assessSettings(
  settings: readonly Use[],
  upgrades: Upgrades,
  plugins: readonly UsedPlugin[],
): Pick<Assessment, 'findings' | 'unread'> {
  const core = upgrades.get(BUILTIN);
  const specs = { before: core?.openBefore(), after: core?.openAfter()?.specs };
  if (settings.length === 0 || !specs.before || !specs.after) return { findings: [], unread: [] };
  // A plugin that is gone has its own finding, and one that cannot be read is named already.
  const others = plugins.filter(({ before, after }) => before.spec && after.spec);
  const listOthers = (side: 'before' | 'after'): NamedSpec[] =>
    others.map((used) => [`${used.type} ${used.after.last.fullName}`, used[side].spec]);
  const before = readSettings(specs.before, listOthers('before'));
  const after = readSettings(specs.after, listOthers('after'));
  const findings = [...groupBy(settings, ({ file }) => file.path).values()].flatMap((inFile) => {
    const keys = new Set(inFile.map(({ spelling }) => spelling));
    return inFile.flatMap((use) => {
      const judge = (side: KnownSettings): Verdict[] =>
        judgeSetting(use.spelling, before, side, (key) => keys.has(key));
      const isSame = core?.member.change === 'unchanged';
      return toFindings(
        use,
        dropOld(judge(after), () => (isSame ? judge(before) : [])),
      );
    });
  });
  const unread = [...before.unread, ...after.unread].map((problem) =>
    toUnread(problem, 'settings of ansible.cfg that are ignored now may have been missed'),
  );
  return { findings, unread };
}

/** A plugin that only an ignored setting names is never loaded. */
function isNamedByIgnored({ use }: UseFinding, settings: readonly UseFinding[]): boolean {
  return settings.some(
    ({ level, at, use: { file } }) =>
      level === 'changed' && file === use.file && at.start <= use.at.start && use.at.end <= at.end,
  );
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
  /** Set where ansible.cfg may hold its settings. */
  configured: UsedPlugin | undefined;
}

function summarizePlugin(used: UsedPlugin, uses: readonly Use[]): PluginSummary {
  return {
    fullNames: [...used.before.hops, ...used.after.hops].map(({ fullName }) => fullName),
    unread: listUnreadDocumentation(used),
    computed: listComputedOptions(used, uses),
    notices: [
      ...noteNewArgumentSpecs(used),
      ...noteUnspecifiedRole(used),
      ...noteComputedName(used),
    ],
    configured: CONFIGURED_TYPES.includes(used.type) ? used : undefined,
  };
}

/** Joins what a repository uses to what the upgrades change. Other collections are not opened. */
export function assessImpact(uses: readonly Use[], upgrades: Upgrades): Assessment {
  const all = new Map(
    Array.from(upgrades, ([name, upgrade]) => [name, new PortingEntries(upgrade)]),
  );
  const concerned = new Map<PortingEntry, Set<string>>();
  const plugins: PluginSummary[] = [];
  const groups = new GroupJudge(upgrades);
  const comparesCore = isCoreCompared(upgrades.get(BUILTIN));
  const makeJudge = (first: Use, alike: readonly Use[]): ((use: Use) => Verdict[]) => {
    if (first.type === 'action_group') return (use) => groups.judgeGroup(use);
    const used = describeUsed(first, upgrades, all);
    plugins.push(summarizePlugin(used, alike));
    for (const entry of used.entries) {
      concerned.set(entry, (concerned.get(entry) ?? new Set()).add(first.plugin));
    }
    return makePluginJudge(used, groups, comparesCore);
  };
  const named = uses.filter(({ type }) => type !== SETTING);
  const found = [...groupBy(named, ({ type, plugin }) => `${type} ${plugin}`).values()].flatMap(
    (alike) => {
      if (!alike[0]) return [];
      const judge = makeJudge(alike[0], alike);
      return alike.flatMap((use) => toFindings(use, judge(use)));
    },
  );
  const settings = assessSettings(
    uses.filter(({ type }) => type === SETTING),
    upgrades,
    plugins.flatMap(({ configured }) => configured ?? []),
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
      ...found.filter((one) => !isNamedByIgnored(one, settings.findings)),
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
