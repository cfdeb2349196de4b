import { groupBy } from '../../base/order.js';
import type { Range } from '../../base/problem.js';
import type { FindingLevel, ImpactEntry } from '../../generator/impact-model.js';
import type { Use } from '../playbooks/use.js';
import type { Verdict } from './finding.js';
import { GroupJudge } from './judge-groups.js';
import { makeUseJudge, type UsedPlugin } from './judge-use.js';
import { PortingEntries, type PortingEntry } from './porting-entries.js';
import { resolvePlugin } from './resolve.js';
import type { Upgrades } from './upgrade.js';

export interface UseFinding {
  use: Use;
  at: Range;
  level: FindingLevel;
  message: string;
}

export interface Assessment {
  findings: UseFinding[];
  entries: ImpactEntry[];
  uncertain: ImpactEntry[];
  leftOut: number;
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

/** Joins what a repository uses to what the upgrades change. */
export function assessImpact(uses: readonly Use[], upgrades: Upgrades): Assessment {
  const all = new Map(
    Array.from(upgrades, ([name, upgrade]) => [name, new PortingEntries(upgrade)]),
  );
  const concerned = new Map<PortingEntry, Set<string>>();
  const groups = new GroupJudge(upgrades);
  const makeJudge = (first: Use): ((use: Use) => Verdict[]) => {
    if (first.type === 'action_group') return (use) => groups.judgeGroup(use);
    const used = describeUsed(first, upgrades, all);
    for (const entry of used.entries) {
      concerned.set(entry, (concerned.get(entry) ?? new Set()).add(first.plugin));
    }
    return makeUseJudge(used, groups);
  };
  const findings = [...groupBy(uses, ({ type, plugin }) => `${type} ${plugin}`).values()].flatMap(
    (alike) => {
      if (!alike[0]) return [];
      const judge = makeJudge(alike[0]);
      return alike.flatMap((use) =>
        judge(use).map(({ level, message, at = use.at }) => ({
          use,
          at,
          level,
          message: use.isGuess ? message + GUESSED : message,
        })),
      );
    },
  );
  const assessment: Assessment = { findings, entries: [], uncertain: [], leftOut: 0 };
  for (const entries of all.values()) {
    for (const entry of entries.list()) {
      if (concerned.has(entry)) assessment.entries.push(toImpactEntry(entry, concerned.get(entry)));
      else if (entries.isReachKnown(entry)) assessment.leftOut += 1;
      else assessment.uncertain.push(toImpactEntry(entry));
    }
  }
  return assessment;
}
