import { MAIN, type OptionSpecs } from '../../collector/specs/spec.js';
import { dropScope } from '../../model/scope.js';
import { findOption, listNames } from '../audit/compare-options.js';
import { listOwnUnread } from '../audit/compare-specs.js';
import { dropAddresses, namesOption } from '../entries/entry-index.js';
import type { Argument, Use } from '../playbooks/use.js';
import type { Verdict } from './finding.js';
import type { GroupJudge } from './judge-groups.js';
import { judgeOptions, type PluginContext } from './judge-options.js';
import { judgePlugin } from './judge-plugin.js';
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

const ENTRY_LENGTH = 200;

function speaksOfOption({ text }: PortingEntry, name: string): boolean {
  return text.includes(name) && namesOption(dropAddresses(dropScope(text)), name);
}

function quoteEntry({ text, collection, version }: PortingEntry): string {
  const plain = dropAddresses(dropScope(text))
    .replace(/^ *[-–—] | \($/gm, '')
    .replaceAll('``', '"')
    .replace(/\s+/g, ' ');
  const words = plain.replace(/ \(\s*$/, '').trim();
  const shown =
    words.length > ENTRY_LENGTH ? `${words.slice(0, ENTRY_LENGTH).replace(/ \S*$/, '')} …` : words;
  return `${collection} ${version ?? ''} says: ${shown.replace(/(?<![.…])$/, '.')}`;
}

function flatten(given: readonly Argument[]): Argument[] {
  return given.flatMap((argument) => [argument, ...flatten(argument.children.flat())]);
}

/** An option that has a finding of its own needs no second one. */
function findNamedOptions(
  use: Use,
  { entries }: UsedPlugin,
  options: OptionSpecs | undefined,
  found: Verdict[],
): Verdict[] {
  const judged = new Set(found.map(({ at }) => at));
  const unjudged = flatten(use.arguments?.given ?? []).filter(({ at }) => !judged.has(at));
  return unjudged.flatMap(({ name, at }) => {
    const option = options && findOption(options, name);
    const names = option ? listNames(option) : [name];
    const naming = entries.filter(
      (entry) => !entry.isSuperseded && names.some((one) => speaksOfOption(entry, one)),
    );
    return naming.map((entry) => ({
      level: 'changed',
      at,
      message: `The option "${name}" is set here, and ${quoteEntry(entry)}`,
    }));
  });
}

/** Without the old options, only the entries tell of a default that changed. */
function findToldDefaults(use: Use, { entries }: UsedPlugin, options: OptionSpecs): Verdict[] {
  const given = new Set(use.arguments?.given.map(({ name }) => name));
  const absent = [...options.values()].filter(
    (option) => !listNames(option).some((name) => given.has(name)),
  );
  return entries
    .filter(({ section, text }) => section !== 'deprecated_features' && /\bdefault/i.test(text))
    .flatMap((entry) => {
      const option = absent.find(({ name }) => speaksOfOption(entry, name));
      const message = `The option "${option?.name}" is not set here, and ${quoteEntry(entry)}`;
      return option ? [{ level: 'changed', message }] : [];
    });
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
  return {
    plugin: last.fullName,
    isStrict: type === 'module' && last.specs !== undefined && !hasAction(last.specs, last.name),
    mayHaveUnreadOptions: unread !== undefined && unread.length > 0,
    isToldRemoved,
    isTold: (name) => entries.some((entry) => speaksOfOption(entry, name)),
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
  // A role takes its options from variables, which may come from anywhere.
  const options = isExact && type !== 'role' ? after.spec?.entryPoints.get(MAIN) : undefined;
  const old = before.spec?.entryPoints.get(MAIN);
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
    const found = level ? judgeOptions(level, judged) : [];
    const defaults = options && !old ? findToldDefaults(use, used, options) : [];
    const ungrouped = groups?.judgeTask(use, after) ?? [];
    return [
      ...whole,
      ...ungrouped,
      ...found,
      ...defaults,
      ...findNamedOptions(use, used, options, found),
    ];
  };
}
