import { isNamedByCode } from '../../collector/specs/offered.js';
import { MAIN } from '../../collector/specs/spec.js';
import { listOwnUnread } from '../audit/compare-specs.js';
import type { Use } from '../playbooks/use.js';
import type { Verdict } from './finding.js';
import { EntryJudge, speaksOfOption } from './judge-entries.js';
import type { GroupJudge } from './judge-groups.js';
import { judgeOptions, type PluginContext } from './judge-options.js';
import { judgePlugin } from './judge-plugin.js';
import { judgeCall } from './judge-role.js';
import type { PortingEntry } from './porting-entries.js';
import { hasAction } from './presence.js';
import type { Resolution } from './resolve.js';

/** One plugin that is in use, as the old and the new versions have it. */
export interface UsedPlugin {
  type: string;
  before: Resolution;
  after: Resolution;
  /** The porting entries whose scope covers it. */
  entries: PortingEntry[];
}

function describeJudged({ type, before, after, entries }: UsedPlugin): PluginContext {
  const { last, spec } = after;
  const unread =
    spec && (before.spec ? listOwnUnread(spec, before.spec) : [...spec.unreadFragments.keys()]);
  const removals = entries.filter(
    ({ section, text }) =>
      section === 'removed_features' ||
      (section === 'breaking_changes' && /\b(?:remov|renam|drop)/i.test(text)),
  );
  const isToldRemoved = (name: string): boolean =>
    removals.some((entry) => speaksOfOption(entry, name));
  const isTold = (name: string): boolean => entries.some((entry) => speaksOfOption(entry, name));
  const isCore = last.upgrade?.isCore ?? false;
  return {
    plugin: last.fullName,
    // The actions of ansible-core check their options, or pass them on to the module.
    isStrict:
      type === 'module' &&
      last.specs !== undefined &&
      (isCore || !hasAction(last.specs, last.name)),
    // Its documentation is often corrected, and a lookup may get its options inside a term.
    isDefaultChange: (name, old, now) =>
      !isCore || isTold(name) || (type === 'module' && old !== null && now !== null),
    mayHaveUnreadOptions: unread !== undefined && unread.length > 0,
    isToldRemoved,
    isTold,
  };
}

/** All that an upgrade does to the uses of one plugin. */
export function makeUseJudge(used: UsedPlugin, groups?: GroupJudge): (use: Use) => Verdict[] {
  const { type, before, after } = used;
  const whole = judgePlugin(type, before, after);
  if (whole.some(({ level }) => level === 'breaks')) {
    const caught = whole.map(({ message }): Verdict => ({
      level: 'changed',
      message: `${message} The code catches the failed import.`,
    }));
    return ({ isGuarded }) => (isGuarded ? caught : whole);
  }
  const isExact = after.last.upgrade?.openAfter()?.isExact ?? false;
  const old = before.spec?.entryPoints.get(MAIN);
  // ansible-core takes options that it does not document, so only a difference tells anything.
  const isKnown = isExact && (old !== undefined || !after.last.upgrade?.isCore);
  // A role takes its options from variables, which may come from anywhere.
  const options = isKnown && type !== 'role' ? after.spec?.entryPoints.get(MAIN) : undefined;
  const told = new EntryJudge(used.entries, old, options);
  // ansible-core documents by name what its filters and tests take by position.
  const isPositional = after.last.upgrade?.isCore === true && isNamedByCode(type);
  const judged = describeJudged(used);
  return (use) => {
    const { given = [], isComplete = false } = use.arguments ?? {};
    const level = options && {
      prefix: '',
      given,
      isComplete,
      at: undefined,
      before: old,
      after: options,
    };
    const found = (level ? judgeOptions(level, judged) : []).filter(
      ({ at }) => at || !isPositional,
    );
    const ungrouped = groups?.judgeTask(use, after) ?? [];
    return [...whole, ...judgeCall(use, used), ...ungrouped, ...found, ...told.judge(given, found)];
  };
}
